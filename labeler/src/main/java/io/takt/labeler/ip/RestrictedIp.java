package io.takt.labeler.ip;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.labeler.ip.TimeIndexedIp.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The time-indexed IP over chosen start times, on SCIP: each job takes one of its starts, and each unit of time holds at
 * most one job. Costs count from the incumbent's, which keeps the numbers small beside the solver's tolerances.
 */
final class RestrictedIp implements AutoCloseable {
    /** SCIP's own tolerance, in {@link #costUnit}s. */
    private static final double TOLERANCE = 1e-6;

    private record Choice(int job, int start, MPVariable taken, boolean inIncumbent) {}

    private final Schedule incumbent;
    private final Instance instance;
    private final double costUnit;
    private final boolean neverIdle;
    private final MPSolver solver;
    private final MPObjective objective;
    private final Map<Integer, MPConstraint> capacity = new HashMap<>();
    private final List<Choice> choices = new ArrayList<>();

    /** {@code slack} is the size of the differences in cost that matter. */
    RestrictedIp(Schedule incumbent, double slack) {
        OrTools.load();
        this.incumbent = incumbent;
        instance = incumbent.instance();
        // A power of ten, so that SCIP can still see when all costs are whole or in tenths.
        costUnit = Math.pow(10, Math.rint(Math.log10(slack)) - 3);
        neverIdle = instance.jobs().stream().allMatch(job -> job.release() == 0);
        solver = MPSolver.createSolver("SCIP");
        objective = solver.objective();
    }

    /**
     * The best schedule found, and a bound on all schedules that keep to these starts and the incumbent's.
     *
     * @param allowance it may stop once the bound is this close to the cost
     */
    Outcome solve(int[][] starts, double allowance, Deadline deadline) {
        Outcome unchanged = new Outcome(incumbent, Double.NEGATIVE_INFINITY);
        int[] order = incumbent.order();
        for (int position = 0; position < order.length; position++) {
            if (deadline.passed()) {
                return unchanged;
            }
            addJob(order[position], starts[order[position]], (int)
                    incumbent.slots().get(position).start());
        }
        solver.setHint(
                choices.stream().map(Choice::taken).toArray(MPVariable[]::new),
                choices.stream()
                        .mapToDouble(choice -> choice.inIncumbent() ? 1 : 0)
                        .toArray());
        // Probing takes seconds here and fixes nothing. Ctrl-C belongs to the JVM.
        solver.setSolverSpecificParametersAsString("propagating/probing/maxprerounds = 0\n"
                + "misc/catchctrlc = FALSE\n"
                + "limits/absgap = " + allowance / costUnit + "\n");
        MPSolver.ResultStatus status = OrTools.solve(solver, deadline);
        return status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE
                ? outcome()
                : unchanged;
    }

    private void addJob(int job, int[] starts, int incumbentStart) {
        MPConstraint runsOnce = solver.makeConstraint(1, 1);
        addChoice(job, incumbentStart, incumbentStart, runsOnce);
        for (int start : starts) {
            if (start != incumbentStart) {
                addChoice(job, start, incumbentStart, runsOnce);
            }
        }
    }

    private void addChoice(int index, int start, int incumbentStart, MPConstraint runsOnce) {
        Job job = instance.job(index);
        MPVariable taken = solver.makeBoolVar("");
        choices.add(new Choice(index, start, taken, start == incumbentStart));
        runsOnce.setCoefficient(taken, 1);
        double extra = job.cost().at(start + job.duration()) - job.cost().at(incumbentStart + job.duration());
        objective.setCoefficient(taken, extra / costUnit);
        for (int time = start; time < start + job.duration(); time++) {
            capacity.computeIfAbsent(time, unused -> solver.makeConstraint(neverIdle ? 1 : -MPSolver.infinity(), 1))
                    .setCoefficient(taken, 1);
        }
    }

    private Outcome outcome() {
        int[] order = choices.stream()
                .filter(choice -> choice.taken().solutionValue() > 0.5)
                .sorted(Comparator.comparingInt(Choice::start))
                .mapToInt(Choice::job)
                .toArray();
        Schedule found = Schedule.of(instance, order);
        Schedule best = found.cost() < incumbent.cost() ? found : incumbent;
        // The status says OPTIMAL also when SCIP stops at the allowance, so only the bound tells of a proof.
        boolean proven = objective.bestBound() >= objective.value() - TOLERANCE;
        double bound = incumbent.cost() + objective.bestBound() * costUnit;
        return new Outcome(best, proven ? best.cost() : Math.min(best.cost(), bound));
    }

    @Override
    public void close() {
        solver.delete();
    }
}
