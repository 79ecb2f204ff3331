package io.takt.labeler.baselines;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.labeler.ip.Deadline;
import io.takt.labeler.ip.OrTools;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The time-indexed LP on Glop, with the machine's capacity checked once for each period, and over a growing subset of
 * start times. With a period of one time unit and no start left worth adding, it is the paper's LP.
 */
final class PeriodLp implements AutoCloseable {
    private static final double TOLERANCE = 1e-7;

    /** An optimal solution over the start times added so far. */
    record Optimum(StartShares shares, Prices prices, List<Double> jobPrices) {}

    private final Instance instance;
    private final double period;
    private final double costUnit;
    private final MPSolver solver = MPSolver.createSolver("GLOP");
    private final MPObjective objective = solver.objective();
    private final MPConstraint[] runsOnce;
    private final MPConstraint[] capacity;
    private final List<Map<Double, MPVariable>> columns = new ArrayList<>();

    /** Costs are divided by {@code costUnit}, a job's typical cost, to keep the coefficients near one. */
    PeriodLp(Instance instance, double period, double costUnit) {
        this.instance = instance;
        this.period = period;
        this.costUnit = costUnit;
        // Without presolve, each solve goes on from the last one's basis.
        solver.setSolverSpecificParametersAsString("use_preprocessing:false change_status_to_imprecise:false");
        runsOnce = new MPConstraint[instance.size()];
        for (int job = 0; job < runsOnce.length; job++) {
            runsOnce[job] = solver.makeConstraint(1, 1);
            columns.add(new TreeMap<>());
        }
        capacity = new MPConstraint[(int) Math.ceil(instance.horizon() / period)];
        for (int index = 0; index < capacity.length; index++) {
            capacity[index] = solver.makeConstraint(-MPSolver.infinity(), 1);
        }
    }

    /** Lets the job start at this time, unless it already may or never can. */
    boolean add(int index, double start) {
        Job job = instance.job(index);
        double end = start + job.duration();
        if (start < job.release()
                || end > instance.horizon() * (1 + TOLERANCE)
                || columns.get(index).containsKey(start)) {
            return false;
        }
        MPVariable share = solver.makeNumVar(0, MPSolver.infinity(), "");
        columns.get(index).put(start, share);
        objective.setCoefficient(share, job.cost().at(end) / costUnit);
        runsOnce[index].setCoefficient(share, 1);
        for (int row = (int) (start / period); row < capacity.length && row * period < end; row++) {
            double overlap = Math.min(end, (row + 1) * period) - Math.max(start, row * period);
            capacity[row].setCoefficient(share, overlap / period);
        }
        return true;
    }

    /** Empty if the deadline came first. */
    Optional<Optimum> solve(Deadline deadline) {
        if (OrTools.solve(solver, deadline) != MPSolver.ResultStatus.OPTIMAL) {
            return Optional.empty();
        }
        double[] ofPeriods = new double[capacity.length];
        for (int row = 0; row < capacity.length; row++) {
            ofPeriods[row] = -capacity[row].dualValue() * costUnit;
        }
        List<Double> jobPrices = new ArrayList<>();
        StartShares shares = new StartShares(instance);
        for (int index = 0; index < runsOnce.length; index++) {
            jobPrices.add((runsOnce[index].dualValue() - TOLERANCE) * costUnit);
            for (Map.Entry<Double, MPVariable> column : columns.get(index).entrySet()) {
                double share = column.getValue().solutionValue();
                if (share > TOLERANCE) {
                    shares.add(index, column.getKey(), share);
                }
            }
        }
        return Optional.of(new Optimum(shares, new Prices(period, ofPeriods), jobPrices));
    }

    /** Adds each job's most promising start, if it has one. Returns how much the LP's value could fall by them. */
    double addPromising(Optimum optimum, Deadline deadline) {
        double room = 0;
        for (int index = 0; index < instance.size() && !deadline.passed(); index++) {
            Job job = instance.job(index);
            double best = cheapestStart(job, optimum.prices());
            double gain = optimum.jobPrices().get(index) - optimum.prices().charge(job, best);
            if (gain > 0 && add(index, best)) {
                room += gain;
            }
        }
        return room;
    }

    /** The price of time only bends where the job starts or ends with a period. */
    private double cheapestStart(Job job, Prices prices) {
        double best = job.release();
        double least = prices.charge(job, best);
        double lead = job.duration() % period;
        for (int row = (int) (job.release() / period) + 1; row <= capacity.length; row++) {
            for (int side = lead > 0 ? 1 : 0; side >= 0; side--) {
                double start = row * period - side * lead;
                if (start > job.release() && start + job.duration() <= instance.horizon()) {
                    double charge = prices.charge(job, start);
                    if (charge < least) {
                        least = charge;
                        best = start;
                    }
                }
            }
        }
        return best;
    }

    @Override
    public void close() {
        solver.delete();
    }
}
