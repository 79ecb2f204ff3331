package io.takt.cli.bench.internal;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.DoubleLinearExpr;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import io.takt.core.Cost;
import io.takt.core.Curve;
import io.takt.core.InvalidInputException;
import io.takt.core.StandardCost;
import java.util.ArrayList;
import java.util.List;

/** Jobs' costs as CP-SAT's linear objective, with a hint for each variable. A power is cut into straight pieces. */
public final class CpSatCosts {
    private static final int POWER_PIECES = 8;

    private final CpModel model;
    private final Ticks ticks;
    private final long horizon;
    private final List<IntVar> terms = new ArrayList<>();
    private final List<Double> weights = new ArrayList<>();

    /** A job's completion: its variable, the earliest that it can be, and where the hint has it. */
    public record End(IntVar variable, long earliest, long hint) {}

    public CpSatCosts(CpModel model, Ticks ticks, long horizon) {
        this.model = model;
        this.ticks = ticks;
        this.horizon = horizon;
    }

    /** Makes the sum of all that was added the model's objective. */
    public void minimize() {
        model.minimize(DoubleLinearExpr.weightedSum(
                terms.toArray(IntVar[]::new),
                weights.stream().mapToDouble(Double::doubleValue).toArray()));
    }

    public void add(String job, Cost any, End end) {
        if (!(any instanceof StandardCost cost)) {
            throw new InvalidInputException("job " + job + ": CP-SAT can only be given standard costs");
        }
        if (cost.hasDue()) {
            addSlope(end, cost.due(), cost.tardinessWeight());
            addStep(end, cost.due(), cost.lateFee());
        }
        if (cost.exponent() == 1) {
            addSlope(end, cost.origin(), cost.completionWeight());
        } else if (cost.completionWeight() > 0) {
            addCurve(end, pieces(cost, end));
        }
        addCurve(end, cost.curve().points());
    }

    /** The pieces are shortest at the start, where a power bends most. */
    private List<Curve.Point> pieces(StandardCost cost, End end) {
        double first = Math.max(cost.origin(), end.earliest() / ticks.perUnit());
        double span = Math.max(0, horizon / ticks.perUnit() - first);
        List<Curve.Point> points = new ArrayList<>();
        for (int piece = 0; piece <= POWER_PIECES; piece++) {
            double time = first + span * Math.pow((double) piece / POWER_PIECES, 2);
            points.add(
                    new Curve.Point(time, cost.completionWeight() * Math.pow(time - cost.origin(), cost.exponent())));
        }
        return points;
    }

    private void addCurve(End end, List<Curve.Point> points) {
        double slope = 0;
        for (int i = 0; i < points.size(); i++) {
            Curve.Point from = points.get(i);
            Curve.Point to = points.get(Math.min(i + 1, points.size() - 1));
            double run = to.time() - from.time();
            double next = run > 0 ? (to.cost() - from.cost()) / run : 0;
            addSlope(end, from.time(), next - slope);
            addStep(end, from.time(), run > 0 ? 0 : to.cost() - from.cost());
            slope = next;
        }
    }

    /** Charges {@code weight} for each unit of time after {@code from}. */
    private void addSlope(End end, double from, double weight) {
        long corner = ticks.of(from);
        if (weight == 0 || corner >= horizon) {
            return;
        }
        IntVar term = end.variable();
        if (corner > end.earliest()) {
            term = model.newIntVar(0, horizon - corner, "");
            model.addMaxEquality(
                    term, new LinearArgument[] {LinearExpr.constant(0), LinearExpr.affine(end.variable(), 1, -corner)});
            model.addHint(term, Math.max(0, end.hint() - corner));
        }
        terms.add(term);
        weights.add(weight / ticks.perUnit());
    }

    /** Charges {@code fee} for ending after {@code time}. */
    private void addStep(End end, double time, double fee) {
        long last = (long) Math.floor(time * ticks.perUnit());
        if (fee == 0 || last < end.earliest() || last >= horizon) {
            return;
        }
        BoolVar late = model.newBoolVar("");
        model.addLessOrEqual(end.variable(), last).onlyEnforceIf(late.not());
        model.addHint(late, end.hint() > last);
        terms.add(late);
        weights.add(fee);
    }
}
