package io.takt.cli.solve;

import io.takt.cli.files.Problem;
import io.takt.cli.files.internal.Plannable;
import io.takt.cli.output.Answer;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.search.Search;
import io.takt.umsnn.internal.NetworkStage;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Solves lone machines. It loads and warms up a method only when a machine needs that, which a small one seldom does. */
final class LoneSolver implements AutoCloseable {
    /** Cold and alone, the search proves nearly every plan of so few jobs within the trial. */
    private static final int FEW_JOBS = 30;

    private static final Duration TRIAL = Duration.ofMillis(400);

    // The JIT is busy for some seconds after one warm-up. Before many brief solves, it is worth waiting for.
    private static final int MANY = 10;
    private static final int MORE_WARM_UPS = 3;

    private final SolverOptions solving;
    private final Supplier<ReadySolver> loader;
    private @Nullable ReadySolver ready;

    LoneSolver(SolverOptions solving, Supplier<ReadySolver> loader) {
        this.solving = solving;
        this.loader = loader;
    }

    /** Before anything is printed, so that a bad model or device is refused first. */
    void prepare(List<Plannable> parts, SolveOptions options) {
        long large = parts.stream()
                .filter(part -> part instanceof Problem problem && !mayNeedNothing(problem))
                .count();
        if (large > 0) {
            ready = loader.get();
        }
        boolean searches = solving.method() == Method.AUTO || solving.method() == Method.SEARCH;
        if (searches
                && large >= MANY
                && options.workLimit().isEmpty()
                && options.timeLimit().compareTo(TRIAL) < 0) {
            for (int round = 0; round < MORE_WARM_UPS; round++) {
                Search.warmUp();
            }
        }
    }

    Answer solve(Problem problem, SolveOptions options) {
        String method = solving.method().toString();
        if (ready == null) {
            Solution cold = new Search().solve(problem.instance(), trial(options));
            if (cold.optimal()) {
                return new Answer(problem, cold, method, Optional.empty());
            }
            ready = loader.get();
        }
        Solution solution = ready.solve(problem.instance(), options);
        return new Answer(
                problem, solution, method, NetworkStage.ranIn(solution) ? ready.modelVersion() : Optional.empty());
    }

    @Override
    public void close() {
        if (ready != null) {
            ready.close();
        }
    }

    private boolean mayNeedNothing(Problem problem) {
        return problem.instance().size() <= FEW_JOBS && solving.leavesTheWayOpen();
    }

    private static SolveOptions trial(SolveOptions options) {
        return options.workLimit().isPresent()
                ? options.withWorkLimit(Math.min(options.workLimit().getAsLong(), TRIAL.toNanos()))
                : options.withTimeLimit(Collections.min(List.of(options.timeLimit(), TRIAL)));
    }
}
