package io.takt.core.shop.search;

import io.takt.core.internal.Budget;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Tunes the rewards of {@link PathValues}: one rises while no path takes its job, and falls while several do. */
final class RewardAscent {
    /** As in {@link PriceAscent}. */
    private static final double NEWS = 0.15;

    private static final int FAILURES_TO_SHORTEN = 10;
    private static final double SHORTEST_STRIDE = 1e-3;

    /** The estimate can pass the best cost, and steps must go on all the same. */
    private static final double LEAST_GAP = 0.01;

    private static final int MOST_ENTRIES_FOR_A_BOUND = 1_500_000;

    /** Whether a grid that holds every time is small enough. */
    final boolean canProve;

    private final ShopTables tables;
    private final PathValues values;
    private final int[] counts;
    private final double[] direction;
    private final double[] trial;
    private final double[] rewards;
    private Stride stride = new Stride(FAILURES_TO_SHORTEN);
    private double value = Double.NEGATIVE_INFINITY;

    RewardAscent(ShopTables tables, PathValues values, ShopTiming start) {
        this.tables = tables;
        this.values = values;
        canProve = values.horizon * (tables.jobs + tables.families) <= MOST_ENTRIES_FOR_A_BOUND
                && IntStream.range(0, tables.jobs).allMatch(job -> tables.shortest(job) > 0)
                && tables.hasWholeTimes();
        counts = new int[tables.jobs];
        direction = new double[tables.jobs];
        trial = marginalRewards(tables, start);
        rewards = trial.clone();
    }

    /** What each job costs a schedule: by itself, and by holding others up. */
    private static double[] marginalRewards(ShopTables tables, ShopTiming schedule) {
        double[] rewards = new double[tables.jobs];
        Arrays.setAll(rewards, job -> {
            double length =
                    tables.shortest(job) + tables.setup(job, schedule.links.machine[job], schedule.links.previous[job]);
            return tables.costs.at(job, schedule.ends[job])
                    + length * (schedule.paths.pressure[job] - schedule.paths.slope[job]);
        });
        return rewards;
    }

    /**
     * Runs at least one round, and leaves the values at the last rewards that it tried. Those are near the best, and new
     * each time, so no two beams are the same.
     */
    void ascend(double toBeat, Budget budget) {
        stride = stride.share() < SHORTEST_STRIDE ? new Stride(FAILURES_TO_SHORTEN) : stride;
        long steps;
        do {
            steps = values.update(trial) + 3L * tables.jobs * tables.jobs;
            double found = values.follow(counts);
            double news = value == Double.NEGATIVE_INFINITY ? 1 : NEWS;
            stride.after(found > value);
            if (found > value) {
                value = found;
                System.arraycopy(trial, 0, rewards, 0, trial.length);
            }
            double slope = 0;
            for (int job = 0; job < tables.jobs; job++) {
                direction[job] += news * (1 - counts[job] - direction[job]);
                slope += direction[job] * direction[job];
            }
            double length = stride.share() * Math.max(toBeat - value, LEAST_GAP * toBeat) / Math.max(slope, 1e-3);
            Arrays.setAll(trial, job -> rewards[job] + length * direction[job]);
        } while (budget.spend(steps) && stride.share() >= SHORTEST_STRIDE);
    }

    /** Raises the bound to that of the best rewards so far, if it can prove one in the time that is left. */
    void prove(ShopIncumbent incumbent, Budget budget) {
        if (canProve && PathValues.nanosFor(tables, values.horizon) < budget.remaining() / 4.0) {
            PathValues exact = new PathValues(tables, 1, values.horizon);
            double[] paid = rewards.clone();
            budget.spend(exact.update(paid));
            // The values are long sums, whose rounding must not lift the bound.
            double rounding = 1e-15 * Arrays.stream(paid).map(Math::abs).sum() * tables.jobs * tables.machines;
            incumbent.raiseBound(exact.follow(counts) - rounding);
        }
    }
}
