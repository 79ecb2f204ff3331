package io.takt.streams.worker;

import io.takt.core.DispatchRule;
import io.takt.core.Instance;
import io.takt.core.SolveOptions;
import io.takt.schemas.Failures;
import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.events.Answer;
import io.takt.streams.worker.internal.OnlineForesight;
import io.takt.streams.worker.internal.Solvable;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One solve of one request. Its solver runs on one thread, while another passes on its progress. */
final class Solve {
    private static final Logger LOG = LoggerFactory.getLogger(Solve.class);
    private static final Engine FALLBACK = new Engine(new DispatchRule(), Solvable.RULE, null);

    private final String machine;
    private final long revision;
    private final Solvable instance;
    private final Consumer<Answer> out;
    private volatile @Nullable Supplier<Answer> progress;
    private volatile @Nullable Engine prepared;
    private volatile boolean abandoned;
    private boolean over;

    Solve(MachineInstance record, OnlineForesight online, Consumer<Answer> out) {
        this.out = out;
        machine = record.getMachine().toString();
        revision = record.getRevision();
        instance = Solvable.of(record, online);
    }

    long revision() {
        return revision;
    }

    /** Empty for a shop. */
    Optional<Instance> lone() {
        return instance.lone();
    }

    /** The solve will use this engine, which has read its instance already, and will borrow none. */
    void prepare(Engine engine) {
        prepared = engine;
    }

    /**
     * Sends the last answer. If the solver fails, that is the dispatch rule's, since asking again would fail again.
     *
     * @param timeIsUp ends the solve before the time limit of the options
     */
    void run(EngineSource engines, SolveOptions options, BooleanSupplier timeIsUp, WorkerMetrics metrics) {
        SolveOptions stoppable = options.withStop(() -> abandoned || timeIsUp.getAsBoolean());
        try {
            Objects.<EngineSource>requireNonNullElse(prepared, engines).lend(engine -> {
                metrics.serving(engine);
                metrics.solveTime.record(solveWith(engine, stoppable));
            });
        } catch (RuntimeException e) {
            metrics.failures.increment();
            LOG.warn("The solver failed on machine {}, so a rule answers: {}", machine, Failures.describe(e));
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
        Answer last = instance.solve(engine, options, better -> progress = better);
        synchronized (this) {
            over = true;
            out.accept(
                    abandoned ? new Answer(machine, revision, false, last.order(), last.quality(), last.on()) : last);
        }
        return last.quality().elapsed();
    }
}
