package io.takt.streams.worker;

import io.takt.core.Solver;
import io.takt.core.internal.BatchSolver;
import io.takt.schemas.Failures;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Has the network read the lone machines that wait all at once, before their turns. */
record ReadAhead(Backlog backlog, EngineSource engines, Budget budget, WorkerMetrics metrics) {
    private static final Logger LOG = LoggerFactory.getLogger(ReadAhead.class);

    /** About 12,000 jobs, which hold up the first of their machines for a tenth of a second on a CPU. */
    private static final int MOST_BYTES = 1 << 20;

    /** What fails here is left for each task's own turn, which reports it. */
    void from(Backlog.Task first, Function<Backlog.Task, Solve> open) {
        // Under a work limit, an answer must not depend on who else waits.
        if (first.solve != null
                || backlog.waitingCount() == 0
                || budget.options().workLimit().isPresent()) {
            return;
        }
        try {
            engines.lend(engine -> {
                if (engine.solver() instanceof BatchSolver solver) {
                    read(lone(backlog.claimWith(first, MOST_BYTES), open), solver, engine);
                }
            });
        } catch (RuntimeException e) {
            LOG.debug("Read no instances ahead: {}", Failures.describe(e));
        }
    }

    private static List<Solve> lone(List<Backlog.Task> tasks, Function<Backlog.Task, Solve> open) {
        List<Solve> solves = new ArrayList<>();
        for (Backlog.Task task : tasks) {
            try {
                Solve solve = open.apply(task);
                task.solve = solve;
                solve.lone().ifPresent(instance -> solves.add(solve));
            } catch (RuntimeException e) {
                LOG.debug("Cannot read ahead for machine {}: {}", task.machine, Failures.describe(e));
            }
        }
        return solves;
    }

    @SuppressWarnings("ReferenceEquality") // The solver returns itself for an instance that it has not read.
    private void read(List<Solve> solves, BatchSolver solver, Engine engine) {
        if (solves.size() < 2) {
            return;
        }
        List<Solver> solvers = solver.readTogether(
                solves.stream().map(solve -> solve.lone().orElseThrow()).toList(),
                budget.options(Duration.ofNanos(budget.shareNanos(backlog.waitingCount()))));
        for (int index = 0; index < solves.size(); index++) {
            if (solvers.get(index) != solver) {
                solves.get(index).prepare(new Engine(solvers.get(index), engine.method(), engine.modelVersion()));
                metrics.batched.increment();
            }
        }
    }
}
