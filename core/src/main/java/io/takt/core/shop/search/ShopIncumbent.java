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

    private final ShopTables tables;
    private final long began;
    private final @Nullable Consumer<ShopSolution> listener;
    private final boolean wholeCosts;
    private final Map<String, Solution.Stage> stages = new LinkedHashMap<>();
    private volatile Draft best;
    private volatile double bound;
    private volatile boolean unreported;
    private volatile long reportedAt;

    ShopIncumbent(ShopTables tables, long began, @Nullable Consumer<ShopSolution> listener, String stage, Draft first) {
        this.tables = tables;
        this.began = began;
        this.listener = listener;
        wholeCosts = tables.hasWholeTimes() && tables.costs.areWhole();
        best = first;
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
        ShopSchedule schedule = best.verified(tables.shop);
        double lowest = isBelow(bound, schedule.cost()) ? bound : schedule.cost();
        return new ShopSolution(schedule, OptionalDouble.of(lowest), List.copyOf(stages.values()), elapsed());
    }

    /** Tells the listener of a better schedule, unless it heard of one a moment ago. */
    void reportIfDue() {
        if (unreported
                && System.nanoTime() - reportedAt > NANOS_BETWEEN_REPORTS_PER_JOB * Math.max(1000, tables.jobs)) {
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
