package io.takt.cli.bench.internal;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import io.takt.core.SolveOptions;
import java.util.Optional;

/** CP-SAT with its default parameters, and the time, threads and seed of a benchmark. */
public final class CpSatRun {
    private CpSatRun() {}

    /** The solver with its best solution; empty if it found none in time. Building the model is not charged to it. */
    public static Optional<CpSolver> solve(CpModel model, SolveOptions options) {
        CpSolver solver = new CpSolver();
        solver.getParameters()
                .setMaxTimeInSeconds(options.timeLimit().toNanos() / 1e9)
                .setNumWorkers(options.threads())
                .setRandomSeed(Long.hashCode(options.seed()) & Integer.MAX_VALUE);
        CpSolverStatus status = solver.solve(model);
        return switch (status) {
            case OPTIMAL, FEASIBLE -> Optional.of(solver);
            case UNKNOWN -> Optional.empty();
            default -> throw new IllegalStateException("CP-SAT ended with " + status + ": " + solver.getSolutionInfo());
        };
    }
}
