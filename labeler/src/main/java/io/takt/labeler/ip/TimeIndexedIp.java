package io.takt.labeler.ip;

import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import java.time.Duration;

/**
 * Closes the gap between a schedule and a bound, for an instance with whole times. OR-Tools sees only the start times
 * whose reduced cost leaves room for a better schedule. If those are too many, it sees the cheapest of them first.
 */
public final class TimeIndexedIp {
    private static final double MAX_CELLS = 5e7;
    private static final double MAX_HORIZON = 1e6;

    /** The size of a model, in coefficients. The first is what SCIP gets through in a few seconds. */
    static final long FIRST_SIZE = 60_000;

    private static final long MAX_SIZE = 2_000_000;

    /** SCIP looks at its clock only between steps, and its longest step takes about this long for each coefficient. */
    private static final Duration OVERRUN = Duration.ofNanos(6000);

    private static final int GROWTH = 3;
    private static final int MAX_NARROWINGS = 12;
    private static final double ROUNDING = 1e-9;

    /** The best schedule known, and a cost that no schedule is below. */
    public record Outcome(Schedule schedule, double lowerBound) {
        boolean within(double gap) {
            return schedule.cost() - lowerBound <= gap * Math.max(0, lowerBound);
        }
    }

    private final Instance instance;
    private final ReducedCosts costs;
    private final Deadline deadline;
    private final int[][] starts;

    private TimeIndexedIp(Instance instance, ReducedCosts costs, Deadline deadline) {
        this.instance = instance;
        this.costs = costs;
        this.deadline = deadline;
        starts = new int[instance.size()][0];
    }

    /** Whether the table of jobs by start times is small enough to price. */
    public static boolean fits(Instance instance) {
        return instance.horizon() <= MAX_HORIZON && instance.size() * instance.horizon() <= MAX_CELLS;
    }

    /** Never gives a worse schedule than the incumbent. It stops at a gap of {@code targetGap}, a share of the bound. */
    public static Outcome solve(Schedule incumbent, ReducedCosts costs, double targetGap, Deadline deadline) {
        TimeIndexedIp ip = new TimeIndexedIp(incumbent.instance(), costs, deadline);
        Outcome best = new Outcome(incumbent, Math.min(incumbent.cost(), costs.lowerBound()));
        for (long size = FIRST_SIZE; !best.within(targetGap) && ip.hasTimeFor(size); size *= GROWTH) {
            best = ip.improve(best, targetGap, size);
        }
        return best;
    }

    /** A model that turns out smaller than the first size may fit any time that is left. */
    private boolean hasTimeFor(long size) {
        long least = size == FIRST_SIZE ? 0 : size / GROWTH;
        return size <= MAX_SIZE
                && !deadline.earlierBy(OVERRUN.multipliedBy(least)).passed();
    }

    private Outcome improve(Outcome best, double targetGap, long maxSize) {
        double cost = best.schedule().cost();
        // A schedule with a start beyond this slack is too dear to keep the target from being met.
        double slack = cost / (1 + targetGap) - costs.lowerBound() + ROUNDING * Math.abs(cost) + Double.MIN_NORMAL;
        long size = select(slack);
        for (int step = 0; step < MAX_NARROWINGS && size > maxSize; step++) {
            slack *= Math.min(0.8, (double) maxSize / size);
            size = select(slack);
        }
        Deadline early = deadline.earlierBy(OVERRUN.multipliedBy(size));
        if (size > maxSize || early.passed()) {
            return best;
        }
        try (RestrictedIp model = new RestrictedIp(best.schedule(), cost - best.lowerBound())) {
            Outcome restricted = model.solve(starts, targetGap * Math.max(0, best.lowerBound()), early);
            // Any schedule that OR-Tools did not see has a start whose reduced cost is above the slack.
            double bound = Math.min(restricted.lowerBound(), costs.lowerBound() + slack);
            return new Outcome(
                    restricted.schedule(), Math.min(restricted.schedule().cost(), Math.max(best.lowerBound(), bound)));
        }
    }

    /** Fills {@link #starts}, unless time runs out, and returns the size of their model. */
    private long select(double slack) {
        long size = 0;
        for (int index = 0; index < starts.length && !deadline.passed(); index++) {
            Job job = instance.job(index);
            starts[index] = costs.within(index, slack);
            size += starts[index].length * (1 + (long) job.duration());
        }
        return size;
    }
}
