package io.takt.schemas.events;

import io.takt.core.Curve;
import io.takt.core.InvalidInputException;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import io.takt.schemas.internal.Retimed;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a job needs and what it costs, in clock times. The cost terms are those of {@link StandardCost}.
 *
 * @param origin null for the job's first submission
 * @param curve its times are epoch milliseconds
 * @param step null unless the job is a shop's; its longest duration is then {@code durationMs}
 */
public record Terms(
        long durationMs,
        @Nullable Instant release,
        @Nullable Instant due,
        double tardinessWeight,
        double completionWeight,
        double exponent,
        @Nullable Instant origin,
        double lateFee,
        Curve curve,
        @Nullable Step step) {
    /** The terms of a lone machine's job. */
    public Terms(
            long durationMs,
            @Nullable Instant release,
            @Nullable Instant due,
            double tardinessWeight,
            double completionWeight,
            double exponent,
            @Nullable Instant origin,
            double lateFee,
            Curve curve) {
        this(durationMs, release, due, tardinessWeight, completionWeight, exponent, origin, lateFee, curve, null);
    }

    public Terms {
        if (step == null) {
            Limits.checkWork("durationMs", durationMs, 1);
        } else {
            durationMs = Collections.max(step.durationsMs().values());
        }
        if (!(exponent > 0 && exponent <= Limits.EXPONENT)) {
            throw new InvalidInputException(
                    "exponent is " + exponent + "; it must be above 0 and at most " + Limits.EXPONENT);
        }
        Limits.checkTime("release", release);
        Limits.checkTime("due", due);
        Limits.checkTime("origin", origin);
        Limits.checkWeight("tardinessWeight", tardinessWeight);
        Limits.checkWeight("completionWeight", completionWeight);
        Limits.checkWeight("lateFee", lateFee);
        Limits.checkCount("curve", curve.points().size(), Limits.CURVE_POINTS);
        for (Curve.Point point : curve.points()) {
            Limits.checkTime("a curve's time", Instant.ofEpochMilli((long) point.time()));
            Limits.checkWeight("a curve's cost", point.cost());
        }
    }

    /** A job that may start at once, and costs {@code weight} for each unit of time after {@code due}. */
    public static Terms tardiness(Duration duration, Instant due, double weight) {
        return new Terms(duration.toMillis(), null, due, weight, 0, 1, null, 0, Curve.NONE);
    }

    /** The terms of a job whose times count {@code unit}s after {@code zero}, rounded to milliseconds. */
    public static Terms of(Job job, Instant zero, Duration unit) {
        if (!(job.cost() instanceof StandardCost cost)) {
            throw new InvalidInputException("job " + job.id() + ": only a StandardCost can be sent as an event");
        }
        double unitMs = (double) unit.toMillis();
        return new Terms(
                Math.round(job.duration() * unitMs),
                zero.plusMillis(Math.round(job.release() * unitMs)),
                cost.hasDue() ? zero.plusMillis(Math.round(cost.due() * unitMs)) : null,
                cost.tardinessWeight(),
                cost.completionWeight(),
                cost.exponent(),
                zero.plusMillis(Math.round(cost.origin() * unitMs)),
                cost.lateFee(),
                retime(cost.curve(), time -> zero.toEpochMilli() + Math.rint(time * unitMs)));
    }

    /** The job with times that count {@code unit}s after {@code zero}, and weights for each such unit. */
    public Job toJob(String id, Instant zero, Duration unit) {
        long from = zero.toEpochMilli();
        double unitMs = (double) unit.toMillis();
        StandardCost cost = new StandardCost(
                due == null ? StandardCost.NO_DUE : (due.toEpochMilli() - from) / unitMs,
                tardinessWeight,
                completionWeight,
                exponent,
                origin == null ? 0 : (origin.toEpochMilli() - from) / unitMs,
                lateFee,
                retime(curve, time -> (time - from) / unitMs));
        double earliest = release == null ? 0 : Math.max(0, release.toEpochMilli() - from) / unitMs;
        // A job must take some time. A shop has its durations in the step.
        return new Job(id, Math.max(1, durationMs) / unitMs, earliest, cost);
    }

    /** These terms, with this origin unless they name their own. */
    public Terms withDefaultOrigin(@Nullable Instant time) {
        return origin != null ? this : Retimed.terms(this, durationMs, release, time);
    }

    /** These terms for a job of a shop. The step's durations replace this one. */
    public Terms withStep(Step other) {
        return Retimed.terms(this, durationMs, release, origin, other);
    }

    private static Curve retime(Curve curve, DoubleUnaryOperator time) {
        if (curve.points().isEmpty()) {
            return Curve.NONE;
        }
        return new Curve(curve.points().stream()
                .map(point -> new Curve.Point(time.applyAsDouble(point.time()), point.cost()))
                .toList());
    }
}
