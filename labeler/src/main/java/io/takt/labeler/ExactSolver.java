package io.takt.labeler;

import io.takt.core.Instance;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import io.takt.core.search.Search;
import io.takt.core.search.StartTimes;
import io.takt.labeler.ip.Deadline;
import io.takt.labeler.ip.ReducedCosts;
import io.takt.labeler.ip.TimeIndexedIp;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Solves an instance with whole times: the search finds a schedule and a bound, reduced costs rule out most start times,
 * and OR-Tools solves the time-indexed IP over the rest.
 */
final class ExactSolver implements Solver {
    /** OR-Tools achieves nothing in a moment, so a limit this short goes wholly to the search. */
    private static final Duration LEAST_SEARCH = Duration.ofSeconds(1);

    private static final double SEARCH_SHARE = 0.25;
    private static final double PRICING_SHARE = 0.2;

    private final double targetGap;

    /** OR-Tools is skipped, or stopped, once the certified gap is at most {@code targetGap}. */
    ExactSolver(double targetGap) {
        this.targetGap = targetGap;
    }

    @Override
    public Solution solve(Instance instance, SolveOptions options) {
        Deadline deadline = Deadline.startingNow(options);
        // OR-Tools cannot count work as the search does, so it would spoil a repeatable run.
        if (options.workLimit().isPresent()
                || options.timeLimit().compareTo(LEAST_SEARCH) <= 0
                || !TimeIndexedIp.fits(instance)) {
            return new Search().solve(instance, options);
        }
        Duration searching = Collections.max(
                List.of(LEAST_SEARCH, deadline.share(SEARCH_SHARE).remaining()));
        Solution searched = new Search().solve(instance, options.withTimeLimit(searching));
        if (searched.gap().orElse(Double.POSITIVE_INFINITY) <= targetGap || deadline.passed()) {
            return searched;
        }
        StartTimes startTimes = StartTimes.price(
                instance,
                searched.schedule(),
                options.withTimeLimit(deadline.share(PRICING_SHARE).remaining()));
        TimeIndexedIp.Outcome outcome =
                TimeIndexedIp.solve(searched.schedule(), ReducedCosts.of(startTimes), targetGap, deadline);
        double bound = Math.max(outcome.lowerBound(), searched.lowerBound().orElse(0));
        List<Solution.Stage> stages = new ArrayList<>(searched.stages());
        stages.add(new Solution.Stage("ip", outcome.schedule().cost(), deadline.elapsed()));
        return new Solution(
                outcome.schedule(),
                OptionalDouble.of(Math.min(bound, outcome.schedule().cost())),
                stages,
                deadline.elapsed());
    }
}
