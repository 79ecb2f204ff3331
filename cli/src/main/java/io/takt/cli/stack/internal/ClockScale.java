package io.takt.cli.stack.internal;

import io.takt.core.Curve;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.schemas.events.Terms;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Lays plain numbers on the clock, whose steps are whole milliseconds and whose range is decades, so that every order
 * costs what it did. One unit is one minute wherever that fits, and the solver then sees the file's own numbers.
 *
 * <p>Numbers too fine for any scale are rounded in each job's favour, which keeps a lower bound true of the file.
 *
 * @param minutesPerUnit a power of ten
 * @param costFactor a power of two, below 1 only when a weight would pass the planner's limit
 */
public record ClockScale(double minutesPerUnit, double costFactor) {
    public static final Duration WEIGHT_UNIT = Duration.ofMinutes(1);
    static final ClockScale MINUTES = new ClockScale(1, 1);

    private static final double MILLIS_PER_MINUTE = 60_000;

    /** 57 years. */
    private static final double MAX_MINUTES = 3e7;

    private static final double MAX_WEIGHT = 1e15;
    private static final int MAX_DIGITS = 290;

    /** What a few floating-point operations can add to a whole number. */
    private static final double ROUNDING_NOISE = 2e-15;

    /**
     * The numbers of a file that must fit.
     *
     * @param horizon no job ends later
     * @param lengths durations, releases and changeovers
     */
    record Extent(double horizon, List<Double> lengths, List<StandardCost> costs) {
        static Extent of(Instance instance) {
            return new Extent(
                    instance.horizon(),
                    instance.jobs().stream()
                            .flatMap(job -> Stream.of(job.duration(), job.release()))
                            .toList(),
                    instance.jobs().stream().map(ClockScale::cost).toList());
        }

        /** A plan that is of any use has no changeover that is never allowed, so there is room for just one. */
        static Extent of(Shop shop, double never) {
            List<Double> lengths = shop.machines().stream()
                    .map(shop::changeoversOf)
                    .distinct()
                    .flatMap(table -> table.times().values().stream())
                    .flatMap(row -> row.values().stream())
                    .filter(time -> time < never)
                    .collect(Collectors.toCollection(ArrayList::new));
            double changeover = lengths.stream().reduce(0.0, Math::max);
            double work = Double.isFinite(never) ? never : 0;
            double release = 0;
            for (ShopJob job : shop.jobs()) {
                lengths.addAll(job.durations().values());
                lengths.add(job.release());
                work += changeover + Collections.max(job.durations().values());
                release = Math.max(release, job.release());
            }
            return new Extent(
                    release + work,
                    lengths,
                    shop.jobs().stream().map(job -> (StandardCost) job.cost()).toList());
        }

        private DoubleStream costTimes() {
            return costs.stream()
                    .flatMapToDouble(cost -> DoubleStream.concat(
                            DoubleStream.of(cost.origin(), cost.due()),
                            cost.curve().points().stream().mapToDouble(Curve.Point::time)));
        }
    }

    static ClockScale fitting(Extent extent) {
        double span = extent.costTimes().map(time -> -time).reduce(extent.horizon(), Math::max);
        int finest = (int) Math.min(MAX_DIGITS, Math.floor(Math.log10(MAX_MINUTES / span)));
        int digits = Math.min(0, finest);
        while (digits < finest && !new ClockScale(Math.pow(10, digits), 1).isExact(extent)) {
            digits++;
        }
        return new ClockScale(Math.pow(10, digits), 1).withCostsInRange(extent);
    }

    ClockScale withCostsInRange(Extent extent) {
        double largest = extent.costs().stream()
                .flatMapToDouble(cost -> DoubleStream.of(
                        perMinute(cost.tardinessWeight(), 1),
                        perMinute(cost.completionWeight(), cost.exponent()),
                        cost.lateFee(),
                        cost.curve().at(Double.MAX_VALUE)))
                .max()
                .orElse(0);
        return largest <= MAX_WEIGHT
                ? this
                : new ClockScale(minutesPerUnit, Math.scalb(1.0, Math.getExponent(MAX_WEIGHT / largest)));
    }

    public Terms terms(Job job, Instant zero) {
        StandardCost cost = cost(job);
        return new Terms(
                Math.max(1, down(job.duration())),
                zero.plusMillis(down(job.release())),
                cost.hasDue() ? zero.plusMillis(up(cost.due())) : null,
                perMinute(cost.tardinessWeight(), 1) * costFactor,
                perMinute(cost.completionWeight(), cost.exponent()) * costFactor,
                cost.exponent(),
                zero.plusMillis(up(cost.origin())),
                cost.lateFee() * costFactor,
                curve(cost.curve(), zero));
    }

    /** A length on the clock, in the file's units. */
    double fileLength(long millis) {
        return millis / MILLIS_PER_MINUTE / minutesPerUnit;
    }

    /** A cost on the clock, in the file's money. */
    public double fileCost(double cost) {
        return cost / costFactor;
    }

    /** False if some job is shorter than a millisecond, and so had to be rounded against its favour. */
    public boolean keepsBounds(Instance instance) {
        return instance.jobs().stream().allMatch(job -> down(job.duration()) >= 1);
    }

    boolean isExact(Extent extent) {
        return DoubleStream.concat(extent.lengths().stream().mapToDouble(Double::doubleValue), extent.costTimes())
                .allMatch(time -> down(time) == up(time));
    }

    /** A point past the clock's range is moved to its edge, along its own segment. */
    private Curve curve(Curve curve, Instant zero) {
        double edge = MAX_MINUTES / minutesPerUnit;
        return new Curve(curve.points().stream()
                .map(point -> new Curve.Point(
                        (double) (zero.toEpochMilli() + up(point.time())),
                        (point.time() > edge ? curve.at(Math.nextUp(edge)) : point.cost()) * costFactor))
                .toList());
    }

    private double perMinute(double weight, double exponent) {
        return weight == 0 ? 0 : weight / Math.pow(minutesPerUnit, exponent);
    }

    /** In milliseconds. */
    long down(double time) {
        return millis(time, Math::floor);
    }

    private long up(double time) {
        return millis(time, Math::ceil);
    }

    /** No job ends after the range does, so a later time might as well be at its edge. */
    private long millis(double time, DoubleUnaryOperator rounding) {
        double millis = Math.min(time * minutesPerUnit, MAX_MINUTES) * MILLIS_PER_MINUTE;
        double nearest = Math.rint(millis);
        boolean whole = Math.abs(millis - nearest) <= ROUNDING_NOISE * Math.abs(millis);
        return (long) (whole ? nearest : rounding.applyAsDouble(millis));
    }

    private static StandardCost cost(Job job) {
        return (StandardCost) job.cost();
    }
}
