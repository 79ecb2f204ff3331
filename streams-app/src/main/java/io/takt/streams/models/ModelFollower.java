package io.takt.streams.models;

import io.takt.core.InvalidInputException;
import io.takt.core.SolveOptions;
import io.takt.core.generate.PaperCase;
import io.takt.schemas.Cluster;
import io.takt.schemas.Service;
import io.takt.schemas.Topic;
import io.takt.schemas.internal.Deadlines;
import io.takt.schemas.models.ModelCatalog;
import io.takt.schemas.models.ModelReader;
import io.takt.umsnn.Device;
import io.takt.umsnn.Model;
import io.takt.umsnn.Pipeline;
import io.takt.umsnn.PipelineSource;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves the promoted model, and changes over when another is promoted. One that cannot be used is refused. */
public final class ModelFollower implements Service, PipelineSource {
    private static final Logger LOG = LoggerFactory.getLogger(ModelFollower.class);
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration CLOSE_WAIT = Duration.ofSeconds(10);
    private static final Duration LONGEST_LOAD = Duration.ofMinutes(5);
    private static final int TRIAL_JOBS = 4;

    private final Cluster cluster;
    private final Device device;
    private final ServingPipeline serving = new ServingPipeline();
    private final Deadlines deadlines = new Deadlines();
    private final AtomicLong reloads = new AtomicLong();
    private final AtomicLong refusals = new AtomicLong();

    private @Nullable Thread thread;
    private volatile int version;
    private volatile boolean closed;
    private volatile @Nullable Throwable failure;

    public ModelFollower(Cluster cluster, Device device) {
        this.cluster = cluster;
        this.device = device;
    }

    /** Returns once it serves the promoted version, warmed up; failing that, the last sound one before it. */
    @Override
    public synchronized void start() {
        // The bundled model comes first, so that a missing device is an error and not a refusal.
        serving.replace(Pipeline.load(Model.bundled(), device));
        cluster.ensureTopics(Topic.MODELS);
        ModelReader reader = new ModelReader(cluster);
        try {
            for (int candidate : reader.catchUp().lineage()) {
                if (changeTo(candidate, reader)) {
                    break;
                }
            }
            withPipeline(pipeline -> {
                pipeline.warmUp();
                return pipeline;
            });
        } catch (RuntimeException e) {
            reader.close();
            throw e;
        }
        thread = new Thread(() -> follow(reader), "takt-models");
        thread.setDaemon(true);
        thread.start();
    }

    private void follow(ModelReader reader) {
        try (reader) {
            boolean news = false;
            while (!closed) {
                try {
                    deadlines.step(POLL);
                    news |= reader.poll(POLL);
                    if (news) {
                        deadlines.step(LONGEST_LOAD);
                        changeTo(reader.catchUp().serving(), reader);
                        news = false;
                    }
                } catch (KafkaException e) {
                    if (!closed) {
                        LOG.warn("Cannot read the models; version {} keeps serving: {}", version(), e.getMessage());
                        LockSupport.parkNanos(POLL.toNanos());
                    }
                }
            }
            // The consumer cannot close on an interrupted thread.
            Thread.interrupted();
        } catch (RuntimeException e) {
            failure = closed ? null : e;
        }
    }

    private boolean changeTo(int wanted, ModelReader reader) {
        if (wanted == version) {
            return true;
        }
        try {
            serving.replace(load(
                    wanted == ModelCatalog.BUNDLED
                            ? Model.bundled()
                            : Model.fromBytes(reader.fetch(wanted)).withVersion(String.valueOf(wanted))));
        } catch (InvalidInputException e) {
            refusals.incrementAndGet();
            LOG.warn("Refused model version {}; version {} keeps serving: {}", wanted, version(), e.getMessage());
            return false;
        }
        version = wanted;
        reloads.incrementAndGet();
        LOG.info("Serving model version {}", version());
        return true;
    }

    /** A model must solve something before any real solve depends on it. */
    private Pipeline load(Model model) {
        Pipeline pipeline = null;
        try {
            pipeline = Pipeline.load(model, device);
            pipeline.greedy().solve(PaperCase.of(1).generate(TRIAL_JOBS, 0), SolveOptions.within(CLOSE_WAIT));
            return pipeline;
        } catch (RuntimeException e) {
            if (pipeline != null) {
                pipeline.close();
            }
            throw new InvalidInputException("it does not run: " + e.getMessage(), e);
        }
    }

    @Override
    public <T> T withPipeline(Function<Pipeline, T> solve) {
        return serving.withPipeline(solve);
    }

    /** The version that a solve would use now. */
    public String version() {
        return version == ModelCatalog.BUNDLED ? Model.BUNDLED : String.valueOf(version);
    }

    @Override
    public Map<String, Long> waits() {
        return deadlines.passed();
    }

    @Override
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public Map<String, Number> counters() {
        return Map.of("takt.models.reloads", reloads.get(), "takt.models.refusals", refusals.get());
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (thread != null) {
            thread.interrupt();
            try {
                thread.join(CLOSE_WAIT.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
        serving.replace(null);
    }
}
