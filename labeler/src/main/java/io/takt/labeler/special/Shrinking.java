package io.takt.labeler.special;

import io.takt.core.Curve;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import io.takt.core.internal.Rescale;
import java.util.ArrayList;
import java.util.List;

/** Makes a small instance that resembles a given one: whole times, short durations and standard costs. */
public final class Shrinking {
    private static final int CURVE_PIECES = 32;

    private Shrinking() {}

    /** Section 6.3 of the paper: divides all times by one factor and rounds them up, which adds to the load. */
    public static Instance roundingUp(Instance instance, int maxDuration) {
        if (isSmall(instance, maxDuration)) {
            return instance;
        }
        double unit = longest(instance) / maxDuration;
        List<Job> jobs = new ArrayList<>();
        for (Job job : instance.jobs()) {
            StandardCost cost = Rescale.of(standard(job, instance), 1 / unit, 1 / unit);
            jobs.add(new Job(
                    job.id(),
                    Math.max(1, roundUp(job.duration() / unit)),
                    roundUp(job.release() / unit),
                    Rescale.withDue(cost, roundUp(cost.due()))));
        }
        return Instance.of(jobs);
    }

    /** Rounds durations to the nearest, and fits all other times to the new total, so due dates stay as tight as they were. */
    public static Instance keepingLoad(Instance instance, int maxDuration) {
        if (isSmall(instance, maxDuration)) {
            return instance;
        }
        double unit = longest(instance) / maxDuration;
        double work = instance.jobs().stream().mapToDouble(Job::duration).sum();
        double factor =
                instance.jobs().stream().mapToDouble(job -> units(job, unit)).sum() / work;
        List<Job> jobs = new ArrayList<>();
        for (Job job : instance.jobs()) {
            StandardCost cost = Rescale.of(standard(job, instance), factor, 1);
            jobs.add(new Job(
                    job.id(),
                    units(job, unit),
                    Math.rint(job.release() * factor),
                    Rescale.withDue(cost, Math.rint(cost.due()))));
        }
        return Instance.of(jobs);
    }

    private static boolean isSmall(Instance instance, int maxDuration) {
        return instance.jobs().stream()
                .allMatch(job -> job.duration() <= maxDuration
                        && job.duration() % 1 == 0
                        && job.release() % 1 == 0
                        && job.cost() instanceof StandardCost);
    }

    private static double longest(Instance instance) {
        return instance.jobs().stream().mapToDouble(Job::duration).max().orElseThrow();
    }

    private static double units(Job job, double unit) {
        return Math.max(1, Math.rint(job.duration() / unit));
    }

    /** A quotient that is whole but for rounding error stays where it is. */
    private static double roundUp(double time) {
        return Math.ceil(time - 1e-9) + 0.0;
    }

    /** Any other cost, such as one seen through a calendar, becomes a curve through samples of it. */
    private static StandardCost standard(Job job, Instance instance) {
        if (job.cost() instanceof StandardCost cost) {
            return cost;
        }
        double first = job.release() + job.duration();
        double span = Math.max(0, instance.horizon() - first);
        double floor = Math.min(0, job.cost().at(first));
        List<Curve.Point> points = new ArrayList<>();
        double highest = 0;
        for (int piece = 0; piece <= CURVE_PIECES; piece++) {
            double time = first + span * piece / CURVE_PIECES;
            highest = Math.max(highest, job.cost().at(time) - floor);
            points.add(new Curve.Point(time, highest));
        }
        return StandardCost.FREE.withCurve(new Curve(points));
    }
}
