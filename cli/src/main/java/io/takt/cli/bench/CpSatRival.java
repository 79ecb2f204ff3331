package io.takt.cli.bench;

import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import io.takt.core.Instance;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.labeler.ip.Deadline;
import io.takt.labeler.ip.OrTools;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** OR-Tools' CP-SAT on {@link IntervalModel}. Its order is priced by the true costs, and is never worse than its hint. */
final class CpSatRival implements Rival {
    @Override
    public String name() {
        return "cp-sat";
    }

    @Override
    public Solution solve(Instance instance, SolveOptions options) {
        OrTools.load();
        Deadline deadline = Deadline.startingNow(options);
        Schedule best = options.start().orElseGet(() -> firstComeFirstServed(instance));
        IntervalModel model = new IntervalModel(best);
        CpSolver solver = new CpSolver();
        // Building the model is not charged to the solver.
        solver.getParameters()
                .setMaxTimeInSeconds(options.timeLimit().toNanos() / 1e9)
                .setNumWorkers(options.threads())
                .setRandomSeed(Long.hashCode(options.seed()) & Integer.MAX_VALUE);
        CpSolverStatus status = solver.solve(model.model());
        if (status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE) {
            Schedule found = Schedule.of(instance, model.order(solver));
            best = found.cost() < best.cost() ? found : best;
        } else if (status != CpSolverStatus.UNKNOWN) {
            throw new IllegalStateException("CP-SAT ended with " + status + ": " + solver.getSolutionInfo());
        }
        Duration elapsed = deadline.elapsed();
        return new Solution(
                best, OptionalDouble.empty(), List.of(new Solution.Stage(name(), best.cost(), elapsed)), elapsed);
    }

    private static Schedule firstComeFirstServed(Instance instance) {
        return Schedule.of(
                instance,
                IntStream.range(0, instance.size())
                        .boxed()
                        .sorted(Comparator.comparingDouble(
                                job -> instance.job(job).release()))
                        .mapToInt(Integer::intValue)
                        .toArray());
    }
}
