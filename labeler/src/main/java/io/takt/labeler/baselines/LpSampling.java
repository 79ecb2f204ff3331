package io.takt.labeler.baselines;

import io.takt.core.Instance;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import io.takt.labeler.ip.Deadline;
import io.takt.labeler.ip.OrTools;
import io.takt.labeler.ip.ReducedCosts;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The paper's "LP + sampling": solves the time-indexed LP and draws start times from its solution. Where the whole LP
 * needs more than the time limit, it draws from the finest coarser one that it solved, and gives no bound.
 */
public final class LpSampling implements Solver {
    private static final double LP_SHARE = 0.88;
    private static final double SAMPLING_SHARE = 0.8;
    private static final int DRAWS = 2000;

    public LpSampling() {
        OrTools.load();
    }

    @Override
    public Solution solve(Instance instance, SolveOptions options) {
        Deadline deadline = Deadline.startingNow(options);
        Sampler sampler = new Sampler(instance, options.seed());
        Relaxation relaxation = new Relaxation(instance, sampler);
        relaxation.solve(deadline.share(LP_SHARE));
        Optional<ReducedCosts> duals = relaxation.exactBound();
        relaxation.shares().ifPresent(shares -> sampler.draw(shares, DRAWS, deadline.share(SAMPLING_SHARE)));
        Schedule best = sampler.best();
        OptionalDouble bound = duals.isPresent()
                ? OptionalDouble.of(Math.min(best.cost(), duals.get().lowerBound()))
                : OptionalDouble.empty();
        String stage = relaxation.shares().isPresent() ? "lp-sampling" : "first come";
        Duration elapsed = deadline.elapsed();
        return new Solution(best, bound, List.of(new Solution.Stage(stage, best.cost(), elapsed)), elapsed);
    }
}
