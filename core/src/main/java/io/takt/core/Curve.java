package io.takt.core;

import io.takt.core.internal.Require;
import java.util.List;

/**
 * A non-decreasing piecewise-linear cost of completion time. It is flat before its first point and after its last.
 * Two points at one time make a step, and the lower cost applies at that very time.
 */
public record Curve(List<Point> points) implements Cost {
    public static final Curve NONE = new Curve(List.of());

    /** The cost of completing at a time. */
    public record Point(double time, double cost) {}

    public Curve {
        points = List.copyOf(points);
        for (int i = 0; i < points.size(); i++) {
            Point point = points.get(i);
            Require.finite("curve[" + i + "].time", point.time());
            Require.notNegative("curve[" + i + "].cost", point.cost());
            if (i > 0 && point.time() < points.get(i - 1).time()) {
                throw new InvalidInputException("curve[" + i + "].time is before the last one; sort points by time");
            }
            if (i > 0 && point.cost() < points.get(i - 1).cost()) {
                throw new InvalidInputException(
                        "curve[" + i + "].cost falls to " + point.cost() + "; a cost must never fall as time passes");
            }
        }
    }

    @Override
    public double at(double completion) {
        if (points.isEmpty()) {
            return 0;
        }
        int next = firstNotBefore(completion);
        if (next == 0 || next == points.size()) {
            return points.get(Math.max(0, next - 1)).cost();
        }
        Point from = points.get(next - 1);
        Point to = points.get(next);
        return from.cost() + (to.cost() - from.cost()) * ((completion - from.time()) / (to.time() - from.time()));
    }

    private int firstNotBefore(double time) {
        int low = 0;
        int high = points.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (points.get(middle).time() < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
