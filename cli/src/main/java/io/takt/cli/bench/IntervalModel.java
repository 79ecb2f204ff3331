package io.takt.cli.bench;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.DoubleLinearExpr;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import io.takt.core.Curve;
import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.StandardCost;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One machine for CP-SAT, as its scheduling recipes model it: an interval for each job, one no-overlap constraint, a
 * linear objective, and a hint for every variable. CP-SAT has no powers, so a power is cut into straight pieces.
 */
final class IntervalModel {
    private static final int POWER_PIECES = 8;

    /** CP-SAT counts in integers, so fractional times are cut into this many ticks for each mean duration. */
    private static final double TICKS_PER_JOB = 1000;

    private final CpModel model = new CpModel();
    private final double ticksPerUnit;
    private final long horizon;
    private final IntVar[] ends;
    private final List<IntVar> terms = new ArrayList<>();
    private final List<Double> weights = new ArrayList<>();

    /** A job's completion: its variable, the earliest that it can be, and where the hint has it. */
    private record End(IntVar variable, long earliest, long hint) {}

    IntervalModel(Schedule hint) {
        Instance instance = hint.instance();
        boolean whole = instance.jobs().stream().allMatch(job -> job.duration() % 1 == 0 && job.release() % 1 == 0);
        ticksPerUnit = whole
                ? 1
                : TICKS_PER_JOB
                        / instance.jobs().stream()
                                .mapToDouble(Job::duration)
                                .average()
                                .orElse(1);
        horizon = instance.jobs().stream()
                        .mapToLong(job -> ticks(job.release()))
                        .max()
                        .orElse(0)
                + instance.jobs().stream().mapToLong(this::length).sum();
        ends = new IntVar[instance.size()];
        List<IntervalVar> intervals = new ArrayList<>();
        long free = 0;
        for (int index : hint.order()) {
            Job job = instance.job(index);
            long earliest = ticks(job.release()) + length(job);
            free = Math.max(free + length(job), earliest);
            ends[index] = model.newIntVar(earliest, horizon, "");
            model.addHint(ends[index], free);
            intervals.add(
                    model.newFixedSizeIntervalVar(LinearExpr.affine(ends[index], 1, -length(job)), length(job), ""));
            addCost(job, new End(ends[index], earliest, free));
        }
        model.addNoOverlap(intervals);
        model.minimize(DoubleLinearExpr.weightedSum(
                terms.toArray(IntVar[]::new),
                weights.stream().mapToDouble(Double::doubleValue).toArray()));
    }

    CpModel model() {
        return model;
    }

    int[] order(CpSolver solver) {
        return IntStream.range(0, ends.length)
                .boxed()
                .sorted(Comparator.comparingLong(job -> solver.value(ends[job])))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private void addCost(Job job, End end) {
        if (!(job.cost() instanceof StandardCost cost)) {
            throw new InvalidInputException("job " + job.id() + ": CP-SAT can only be given standard costs");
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
        double first = Math.max(cost.origin(), end.earliest() / ticksPerUnit);
        double span = Math.max(0, horizon / ticksPerUnit - first);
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
        long corner = ticks(from);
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
        weights.add(weight / ticksPerUnit);
    }

    /** Charges {@code fee} for ending after {@code time}. */
    private void addStep(End end, double time, double fee) {
        long last = (long) Math.floor(time * ticksPerUnit);
        if (fee == 0 || last < end.earliest() || last >= horizon) {
            return;
        }
        BoolVar late = model.newBoolVar("");
        model.addLessOrEqual(end.variable(), last).onlyEnforceIf(late.not());
        model.addHint(late, end.hint() > last);
        terms.add(late);
        weights.add(fee);
    }

    private long length(Job job) {
        return Math.max(1, ticks(job.duration()));
    }

    private long ticks(double time) {
        return Math.round(time * ticksPerUnit);
    }
}
