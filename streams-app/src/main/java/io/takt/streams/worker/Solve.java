package io.takt.streams.worker;

import io.takt.core.DispatchRule;
import io.takt.core.Instance;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.schemas.Failures;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.SolveRequest;
import io.takt.umsnn.internal.NetworkStage;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One solve of one request. Its solver runs on one thread, while another passes on its progress. */
final class Solve {
    private static final Logger LOG = LoggerFactory.getLogger(Solve.class);
    private static final Engine FALLBACK = new Engine(new DispatchRule(), "rule", null);

    private final SolveRequest request;
    private final Instance instance;
    private final Consumer<Answer> out;
    private volatile @Nullable Supplier<Answer> progress;
    private volatile boolean abandoned;
    private boolean over;

    Solve(SolveRequest request, Consumer<Answer> out) {
        this.request = request;
        this.out = out;
        instance = request.working();
    }

    long revision() {
        return request.revision();
    }

    /**
     * Sends the last answer. If the solver fails, that is the dispatch rule's, since asking again would fail again.
     *
     * @param timeIsUp ends the solve before the time limit of the options
     */
    void run(EngineSource engines, SolveOptions options, BooleanSupplier timeIsUp, WorkerMetrics metrics) {
        SolveOptions stoppable = options.withStop(() -> abandoned || timeIsUp.getAsBoolean());
        try {
            engines.lend(engine -> {
                metrics.serving(engine);
                metrics.solveTime.record(solveWith(engine, stoppable));
            });
        } catch (RuntimeException e) {
            metrics.failures.increment();
            LOG.warn("The solver failed on machine {}, so a rule answers: {}", request.machine(), Failures.describe(e));
            solveWith(FALLBACK, stoppable);
        }
        metrics.solves.increment();
    }

    /** Ends the solve soon. Its best order is still sent, but not as final. */
    void abandon() {
        abandoned = true;
    }

    boolean isAbandoned() {
        return abandoned;
    }

    /** Sends the best order so far, if there is a new one. */
    synchronized void report() {
        Supplier<Answer> latest = progress;
        progress = null;
        if (latest != null && !over) {
            out.accept(latest.get());
        }
    }

    private Duration solveWith(Engine engine, SolveOptions options) {
        SolveOptions heard = options.withListener(better -> progress = () -> answer(engine, better, false));
        Solution solution = engine.solver().solve(instance, request.startingFromStanding(instance, heard));
        synchronized (this) {
            over = true;
            out.accept(answer(engine, solution, !abandoned));
        }
        return solution.elapsed();
    }

    private Answer answer(Engine engine, Solution solution, boolean isFinal) {
        // A request with no standing plan wants the solver's own order.
        Solution chosen = request.standing().isEmpty() ? solution : TieBreak.apply(solution);
        String modelVersion = NetworkStage.ranIn(solution) ? engine.modelVersion() : null;
        return Answer.of(request, chosen, isFinal, engine.method(), modelVersion);
    }
}
