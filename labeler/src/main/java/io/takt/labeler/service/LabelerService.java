package io.takt.labeler.service;

import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.SolveOptions;
import io.takt.labeler.Labeler;
import io.takt.labeler.Recipe;
import io.takt.labeler.Request;
import io.takt.labeler.ip.OrTools;
import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Service;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.LabelRequest;
import io.takt.schemas.examples.Example;
import io.takt.schemas.internal.Deadlines;
import io.takt.schemas.internal.TopicSchemas;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.ApplicationRecoverableException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Labels requests and a sample of live instances, on one core, and records what really happens. Labelers share a consumer group. A request is committed
 * in one transaction with its examples, so it yields them once, whenever a labeler dies.
 */
public final class LabelerService implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(LabelerService.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration DRAIN = Duration.ofSeconds(5);

    /** A request and a live instance may both be labelled between two polls. */
    private static final Duration POLL_INTERVAL = Recipe.MAX_TIME_LIMIT.multipliedBy(3);

    private final Cluster cluster;
    private final LiveSettings live;
    private final Deadlines deadlines = new Deadlines();
    private final Outbox outbox;
    private final Labeler labeler;
    private final Thread thread = new Thread(this::run, "takt-labeler");
    private final HistoryRecorder recorder;
    private final Thread recording = new Thread(this::record, "takt-history");

    private volatile boolean closing;
    private volatile boolean working;
    private volatile @Nullable Throwable failure;

    public LabelerService(Cluster cluster) {
        this.cluster = cluster;
        live = LiveSettings.of(cluster.settings());
        recorder = new HistoryRecorder(
                cluster, cluster.settings().duration("labeler.history.interval", Duration.ofMinutes(5)));
        outbox = new Outbox(cluster, Clock.systemUTC());
        labeler = new Labeler(SolveOptions.defaults().withStop(() -> closing));
    }

    @Override
    public void start() {
        cluster.ensureTopics(Topic.LABEL_REQUESTS, Topic.INSTANCES, Topic.EXAMPLES, Topic.REJECTS);
        TopicSchemas.resolve(cluster, Topic.EXAMPLES, Topic.REJECTS);
        OrTools.load();
        thread.setDaemon(true);
        working = true;
        thread.start();
        if (live.enabled()
                && TopicSchemas.isUsable(
                        cluster, Topic.HISTORIES, why -> LOG.warn("No history is recorded, because {}", why))) {
            recording.setDaemon(true);
            recording.setUncaughtExceptionHandler((dead, cause) -> failure = closing ? null : cause);
            recording.start();
        }
    }

    private void record() {
        recorder.runUntil(() -> closing);
    }

    private void run() {
        try (outbox) {
            while (!closing) {
                try {
                    serveAsMember();
                } catch (KafkaException e) {
                    if (closing || Failures.causes(e).noneMatch(LabelerService::passes)) {
                        throw e;
                    }
                    // Whether that commit went through is unknown here. A new member starts from the one that did.
                    LOG.warn("The labeler resumes from its last commit: {}", Failures.describe(e));
                }
            }
        } catch (RuntimeException | Error e) {
            failure = closing ? null : e;
        } finally {
            working = false;
        }
    }

    private static boolean passes(Throwable fault) {
        return fault instanceof RetriableException
                || fault instanceof CommitFailedException
                || fault instanceof ApplicationRecoverableException
                || fault instanceof TransactionAbortableException
                || fault instanceof InvalidTxnStateException;
    }

    private void serveAsMember() {
        try (Consumer<String, byte[]> requests = join("labeler", "earliest", 1);
                Consumer<String, byte[]> instances = join("labeler-live", "latest", 100)) {
            requests.subscribe(
                    List.of(cluster.topic(Topic.LABEL_REQUESTS)), deadlines.rebalances(cluster.name("labeler")));
            instances.subscribe(List.of(cluster.topic(Topic.INSTANCES)));
            LiveSampler sampler = new LiveSampler(cluster, instances, live);
            while (!closing) {
                deadlines.step(POLL);
                for (ConsumerRecord<String, byte[]> record : requests.poll(POLL)) {
                    answer(new Outbox.Claim(record, requests.groupMetadata()));
                }
                if (live.enabled() && !closing) {
                    sampler.poll().ifPresent(this::labelLive);
                }
            }
        }
    }

    private Consumer<String, byte[]> join(String group, String from, int recordsPerPoll) {
        String pollInterval = String.valueOf(cluster.consumerProperties()
                .getOrDefault(ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG, POLL_INTERVAL.toMillis()));
        return Cluster.of(cluster.settings()
                        .with("kafka.consumer.auto.offset.reset", from)
                        .with("kafka.consumer.max.poll.records", String.valueOf(recordsPerPoll))
                        .with("kafka.consumer.max.poll.interval.ms", pollInterval))
                .consumer(group);
    }

    private void answer(Outbox.Claim claim) {
        List<Example> family;
        try {
            if (claim.request().value() == null) {
                throw new InvalidInputException("the record has no value");
            }
            Request request = Request.fromAvro(cluster.decode(LabelRequest.class, claim.request()));
            allow(request.recipe());
            family = labeler.label(request);
        } catch (SerializationException | InvalidInputException e) {
            outbox.reject(claim, Failures.describe(e));
            return;
        }
        try {
            publish(family, claim);
        } catch (RecordTooLargeException e) {
            outbox.reject(
                    claim, "its examples are too large for their topic; ask for fewer jobs: " + Failures.describe(e));
        }
    }

    private void labelLive(Instance instance) {
        try {
            allow(live.recipe());
            publish(labeler.label(instance, "live", live.recipe()), null);
        } catch (InvalidInputException | RetriableException | RecordTooLargeException e) {
            LOG.warn("Dropped a live sample: {}", Failures.describe(e));
        }
    }

    /** OR-Tools can overrun its limit. */
    private void allow(Recipe recipe) {
        deadlines.step(recipe.timeLimit().multipliedBy(2));
    }

    /** A labeler that is closing has cut the solve short, and leaves the request to another. */
    private void publish(List<Example> family, Outbox.@Nullable Claim claim) {
        if (!closing) {
            outbox.publish(family, claim);
        }
    }

    @Override
    public boolean ready() {
        return working && !closing;
    }

    @Override
    public Map<String, Long> waits() {
        return deadlines.passed();
    }

    @Override
    public Set<String> inputs() {
        return Set.of(cluster.topic(Topic.LABEL_REQUESTS));
    }

    @Override
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public Map<String, Number> counters() {
        Map<String, Number> counters = new HashMap<>(outbox.counters());
        counters.put("takt.labeler.history.jobs", recorder.recorded.get());
        return counters;
    }

    @Override
    public void close() {
        closing = true;
        try {
            for (Thread each : List.of(thread, recording)) {
                each.join(DRAIN.toMillis());
                each.interrupt();
                each.join(DRAIN.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
