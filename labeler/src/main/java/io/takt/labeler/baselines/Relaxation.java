package io.takt.labeler.baselines;

import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.labeler.ip.Deadline;
import io.takt.labeler.ip.ReducedCosts;
import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves the time-indexed LP from coarse to fine, so that there is a solution to sample whenever time runs out. Each
 * level halves the period, starts near the last level's solution, and generates the columns that it still lacks.
 */
final class Relaxation {
    private static final int FIRST_PERIODS = 16;
    private static final int MAX_PERIODS = 200_000;
    private static final int DRAWS_PER_ROUND = 2;

    /** A coarse level only guides the next, so it is left after a few rounds, or once little is to be gained. */
    private static final int COARSE_ROUNDS = 5;

    private static final double COARSE_TOLERANCE = 5e-4;

    /** Times with no common unit are resolved to this share of the mean duration. */
    private static final double FINEST_SHARE = 1 / 128.0;

    private final Instance instance;
    private final Sampler sampler;
    private final double unit;
    private final double finest;
    private PeriodLp.@Nullable Optimum latest;
    private double latestPeriod = Double.POSITIVE_INFINITY;

    /** The sampler hears of every solution, and its best schedule keeps each level feasible. */
    Relaxation(Instance instance, Sampler sampler) {
        this.instance = instance;
        this.sampler = sampler;
        unit = commonUnit(instance);
        double meanDuration =
                instance.jobs().stream().mapToDouble(Job::duration).average().orElse(1);
        finest = Math.max(unit, Math.max(meanDuration * FINEST_SHARE, instance.horizon() / MAX_PERIODS));
    }

    /** The greatest common divisor of all durations and releases, or zero unless they are whole. */
    private static double commonUnit(Instance instance) {
        BigInteger unit = BigInteger.ZERO;
        for (Job job : instance.jobs()) {
            if (job.duration() != (long) job.duration() || job.release() != (long) job.release()) {
                return 0;
            }
            unit = unit.gcd(BigInteger.valueOf((long) job.duration())).gcd(BigInteger.valueOf((long) job.release()));
        }
        return unit.doubleValue();
    }

    void solve(Deadline deadline) {
        double period = finest;
        while (instance.horizon() / period > FIRST_PERIODS) {
            period *= 2;
        }
        while (instance.size() > 0 && period >= finest && !deadline.passed()) {
            solveLevel(period, deadline);
            period /= 2;
        }
    }

    /** The finest solution that was reached in time. */
    Optional<StartShares> shares() {
        return Optional.ofNullable(latest).map(PeriodLp.Optimum::shares);
    }

    boolean reachedFinest() {
        return latestPeriod == finest;
    }

    /** The bound from the LP's duals, once the period is down to the instance's own unit. */
    Optional<ReducedCosts> exactBound() {
        return latestPeriod == unit ? bound(unit) : Optional.empty();
    }

    /** The bound from the finest duals that were reached, for an instance whose times are multiples of {@code step}. */
    Optional<ReducedCosts> bound(double step) {
        return Optional.ofNullable(latest).map(optimum -> optimum.prices().reducedCosts(instance, step));
    }

    private void solveLevel(double period, Deadline deadline) {
        Schedule feasible = sampler.best();
        double scale = feasible.cost() == 0 ? 1 : Math.abs(feasible.cost());
        try (PeriodLp lp = new PeriodLp(instance, period, scale / instance.size())) {
            int[] order = feasible.order();
            for (int position = 0; position < order.length; position++) {
                if (deadline.passed()) {
                    return;
                }
                lp.add(order[position], feasible.slots().get(position).start());
                addNearLatest(lp, order[position], period);
            }
            boolean last = period == finest;
            for (int round = 0; last || round < COARSE_ROUNDS; round++) {
                Optional<PeriodLp.Optimum> optimum = lp.solve(deadline);
                if (optimum.isEmpty()) {
                    return;
                }
                latest = optimum.get();
                latestPeriod = period;
                sampler.draw(latest.shares(), DRAWS_PER_ROUND, deadline);
                if (lp.addPromising(latest, deadline) <= (last ? 0 : COARSE_TOLERANCE * scale)) {
                    return;
                }
            }
        }
    }

    private void addNearLatest(PeriodLp lp, int job, double period) {
        if (latest == null) {
            return;
        }
        for (StartShares.Share share : latest.shares().of(job)) {
            for (int step = -1; step <= 2; step++) {
                lp.add(job, (Math.floor(share.start() / period) + step) * period);
            }
        }
    }
}
