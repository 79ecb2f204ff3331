package io.takt.core.internal;

import io.takt.core.Curve;
import io.takt.core.StandardCost;
import java.util.List;

/** Changes the units of a cost. */
public final class Rescale {
    private Rescale() {}

    /** The cost c' with {@code c'(timeFactor·t) = costFactor·c(t)} at every time t. */
    public static StandardCost of(StandardCost cost, double timeFactor, double costFactor) {
        return new StandardCost(
                cost.due() * timeFactor,
                cost.tardinessWeight() * (costFactor / timeFactor),
                cost.completionWeight() * (costFactor / Math.pow(timeFactor, cost.exponent())),
                cost.exponent(),
                cost.origin() * timeFactor,
                cost.lateFee() * costFactor,
                new Curve(cost.curve().points().stream()
                        .map(point -> new Curve.Point(point.time() * timeFactor, point.cost() * costFactor))
                        .toList()));
    }

    public static StandardCost withDue(StandardCost cost, double due) {
        return new StandardCost(
                due,
                cost.tardinessWeight(),
                cost.completionWeight(),
                cost.exponent(),
                cost.origin(),
                cost.lateFee(),
                cost.curve());
    }

    /** The same cost, with its times counted from a later zero. */
    public static StandardCost from(StandardCost cost, double zero) {
        List<Curve.Point> points = cost.curve().points();
        return new StandardCost(
                cost.due() - zero,
                cost.tardinessWeight(),
                cost.completionWeight(),
                cost.exponent(),
                cost.origin() - zero,
                cost.lateFee(),
                points.isEmpty()
                        ? Curve.NONE
                        : new Curve(points.stream()
                                .map(point -> new Curve.Point(point.time() - zero, point.cost()))
                                .toList()));
    }
}
