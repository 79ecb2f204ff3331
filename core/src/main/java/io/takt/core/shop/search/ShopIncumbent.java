package io.takt.core.shop.search;

import io.takt.core.Solution;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSolution;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The best schedule and the best bound so far, shared by all threads. */
final class ShopIncumbent {
    /** Costs closer than this share differ only by rounding. */
    private static final double ROUNDING = 1e-10;

    /** A report verifies the whole schedule, so it may take only a small share of the time. */
    private static final long NANOS_BETWEEN_REPORTS_PER_JOB = 50_000;

    private static final int LEAST_JOBS = 1000;
    /** Putting jobs back on their machines takes about as long as verifying this many. */
    private static final int JOBS_WHEN_RESTORING = 4000;

    private final ShopTables tables;
    private final long began;
    private final @Nullable Consumer<ShopSolution> listener;
    private final boolean wholeCosts;
    private final long nanosBetweenReports;
    private final Map<String, Solution.Stage> stages = new LinkedHashMap<>();
    private final @Nullable Draft standing;

    private volatile Draft best;
    private volatile double bound;
    private volatile boolean unreported;
    private volatile long reportedAt;

    /** @param isStanding jobs leave the machines of the first schedule only for a gain */
    ShopIncumbent(
            ShopTables tables, long began, @Nullable Consumer<ShopSolution> listener, Draft first, boolean isStanding) {
        String stage = isStanding ? "standing plan" : ShopSearch.RULE;
        standing = isStanding ? first : null;
        this.tables = tables;
        this.began = began;
        this.listener = listener;
        wholeCosts = tables.hasWholeTimes() && tables.costs.areWhole();
        best = first;
        nanosBetweenReports =
                NANOS_BETWEEN_REPORTS_PER_JOB * Math.max(isStanding ? JOBS_WHEN_RESTORING : LEAST_JOBS, tables.jobs);
        bound = tables.costs.leastTotal();
        stages.put(stage, new Solution.Stage(stage, first.cost(), elapsed()));
        unreported = true;
        report();
    }

    static boolean isBelow(double cost, double other) {
        return cost < other - ROUNDING * Math.abs(other);
    }

    Draft best() {
        return best;
    }

    boolean proven() {
        return !isBelow(bound, best.cost());
    }

    synchronized void offer(String stage, Draft draft) {
        Solution.Stage known = stages.get(stage);
        if (known == null || isBelow(draft.cost(), known.cost())) {
            stages.put(stage, new Solution.Stage(stage, draft.cost(), elapsed()));
        }
        if (isBelow(draft.cost(), best.cost())) {
            best = draft;
            unreported = listener != null;
        }
    }

    /** Where all costs are whole numbers, so is the optimum. */
    synchronized void raiseBound(double value) {
        bound = Math.max(bound, wholeCosts ? Math.ceil(value - ROUNDING * Math.abs(value)) : value);
    }

    synchronized ShopSolution solution() {
        Draft steady = standing == null ? best : StandingMachines.restore(tables, standing, best);
        ShopSchedule schedule = steady.verified(tables.shop);
        double lowest = isBelow(bound, schedule.cost()) ? bound : schedule.cost();
        return new ShopSolution(schedule, OptionalDouble.of(lowest), List.copyOf(stages.values()), elapsed());
    }

    /** Tells the listener of a better schedule, unless it heard of one a moment ago. */
    void reportIfDue() {
        if (unreported && System.nanoTime() - reportedAt > nanosBetweenReports) {
            report();
        }
    }

    private synchronized void report() {
        if (unreported && listener != null) {
            listener.accept(solution());
        }
        unreported = false;
        reportedAt = System.nanoTime();
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - began);
    }
}
