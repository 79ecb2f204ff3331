package io.takt.cli.stack;

import io.takt.core.Curve;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import io.takt.schemas.events.Terms;
import java.time.Duration;
import java.time.Instant;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Lays plain numbers on the clock, whose steps are whole milliseconds and whose range is decades, so that every order
 * costs what it did. One unit is one minute wherever that fits, and the solver then sees the file's own numbers.
 *
 * <p>Numbers too fine for any scale are rounded in each job's favour, which keeps a lower bound true of the file.
 *
 * @param minutesPerUnit a power of ten
 * @param costFactor a power of two, below 1 only when a weight would pass the planner's limit
 */
record ClockScale(double minutesPerUnit, double costFactor) {
    static final Duration WEIGHT_UNIT = Duration.ofMinutes(1);
    static final ClockScale MINUTES = new ClockScale(1, 1);

    private static final double MILLIS_PER_MINUTE = 60_000;

    /** 57 years. */
    private static final double MAX_MINUTES = 3e7;

    private static final double MAX_WEIGHT = 1e15;
    private static final int MAX_DIGITS = 290;

    /** What a few floating-point operations can add to a whole number. */
    private static final double ROUNDING_NOISE = 2e-15;

    static ClockScale fitting(Instance instance) {
        double span = instance.jobs().stream()
                .map(ClockScale::cost)
                .flatMapToDouble(cost -> DoubleStream.concat(DoubleStream.of(cost.origin()), costTimes(cost)))
                .map(time -> -time)
                .reduce(instance.horizon(), Math::max);
        int finest = (int) Math.min(MAX_DIGITS, Math.floor(Math.log10(MAX_MINUTES / span)));
        int digits = Math.min(0, finest);
        while (digits < finest && !new ClockScale(Math.pow(10, digits), 1).isExact(instance)) {
            digits++;
        }
        return new ClockScale(Math.pow(10, digits), 1).withCostsInRange(instance);
    }

    ClockScale withCostsInRange(Instance instance) {
        double largest = instance.jobs().stream()
                .map(ClockScale::cost)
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

    Terms terms(Job job, Instant zero) {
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

    /** A cost on the clock, in the file's money. */
    double fileCost(double cost) {
        return cost / costFactor;
    }

    /** False if some job is shorter than a millisecond, and so had to be rounded against its favour. */
    boolean keepsBounds(Instance instance) {
        return instance.jobs().stream().allMatch(job -> down(job.duration()) >= 1);
    }

    boolean isExact(Instance instance) {
        return instance.jobs().stream()
                .flatMapToDouble(job -> DoubleStream.concat(
                        DoubleStream.of(job.duration(), job.release(), cost(job).origin()), costTimes(cost(job))))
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

    private long down(double time) {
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

    private static DoubleStream costTimes(StandardCost cost) {
        return DoubleStream.concat(
                DoubleStream.of(cost.due()), cost.curve().points().stream().mapToDouble(Curve.Point::time));
    }

    private static StandardCost cost(Job job) {
        return (StandardCost) job.cost();
    }
}
