package io.takt.labeler.baselines;

import io.takt.core.Instance;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import io.takt.labeler.ip.Deadline;
import io.takt.labeler.ip.OrTools;
import io.takt.labeler.ip.TimeIndexedIp;
import io.takt.labeler.special.Shrinking;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The paper's "Shrink + IP": rounds the instance up to durations of 1 to 5, solves that one's time-indexed IP from a warm
 * start sampled off its LP, and runs the real jobs in the same order.
 */
public final class ShrinkIp implements Solver {
    private static final int MAX_DURATION = 5;
    private static final double LP_SHARE = 0.8;
    private static final double SAMPLING_SHARE = 0.2;
    private static final double IP_SHARE = 0.9;
    private static final int DRAWS = 500;

    public ShrinkIp() {
        OrTools.load();
    }

    @Override
    public Solution solve(Instance instance, SolveOptions options) {
        Deadline deadline = Deadline.startingNow(options);
        Instance small = Shrinking.roundingUp(instance, MAX_DURATION);
        Sampler sampler = new Sampler(small, options.seed());
        Relaxation relaxation = new Relaxation(small, sampler);
        relaxation.solve(deadline.share(LP_SHARE));
        relaxation.shares().ifPresent(shares -> sampler.draw(shares, DRAWS, deadline.share(SAMPLING_SHARE)));
        Schedule warmStart = sampler.best();
        Schedule best = Schedule.of(instance, warmStart.order());
        List<Solution.Stage> stages = new ArrayList<>();
        String stage = relaxation.shares().isPresent() ? "warm start" : "first come";
        stages.add(new Solution.Stage(stage, best.cost(), deadline.elapsed()));
        if (relaxation.reachedFinest() && TimeIndexedIp.fits(small) && !deadline.passed()) {
            TimeIndexedIp.Outcome outcome =
                    TimeIndexedIp.solve(warmStart, relaxation.bound(1).orElseThrow(), 0, deadline.share(IP_SHARE));
            Schedule expanded = Schedule.of(instance, outcome.schedule().order());
            stages.add(new Solution.Stage("shrink-ip", expanded.cost(), deadline.elapsed()));
            // What is better for the small instance is not always better for the real one.
            best = expanded.cost() < best.cost() ? expanded : best;
        }
        return new Solution(best, OptionalDouble.empty(), stages, deadline.elapsed());
    }
}
