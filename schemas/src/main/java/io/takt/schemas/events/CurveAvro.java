package io.takt.schemas.events;

import io.takt.core.Curve;
import java.util.ArrayList;
import java.util.List;

/** A curve as a flat list: the time and cost of each point, in turn. */
public final class CurveAvro {
    private CurveAvro() {}

    public static List<Double> write(Curve curve) {
        List<Double> flat = new ArrayList<>(2 * curve.points().size());
        for (Curve.Point point : curve.points()) {
            flat.add(point.time());
            flat.add(point.cost());
        }
        return flat;
    }

    public static Curve read(List<Double> flat) {
        if (flat.isEmpty()) {
            return Curve.NONE;
        }
        List<Curve.Point> points = new ArrayList<>();
        for (int i = 0; i + 1 < flat.size(); i += 2) {
            points.add(new Curve.Point(flat.get(i), flat.get(i + 1)));
        }
        return new Curve(points);
    }
}
