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
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Labels requests and a sample of live instances, on one core. Labelers share a consumer group. A request is committed
 * only after its examples are stored, so one that a labeler dies on is done again.
 */
public final class LabelerService implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(LabelerService.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration DRAIN = Duration.ofSeconds(5);

    /** A request and a live instance may both be labelled between two polls. */
    private static final Duration POLL_INTERVAL = Recipe.MAX_TIME_LIMIT.multipliedBy(3);

    private final Cluster cluster;
    private final LiveSettings live;
    private final Outbox outbox;
    private final Labeler labeler;
    private final Thread thread = new Thread(this::run, "takt-labeler");
    private volatile boolean closing;
    private volatile boolean working;
    private volatile @Nullable Throwable failure;

    public LabelerService(Cluster cluster) {
        this.cluster = cluster;
        live = LiveSettings.of(cluster.settings());
        outbox = new Outbox(cluster, Clock.systemUTC());
        labeler = new Labeler(SolveOptions.defaults().withStop(() -> closing));
    }

    @Override
    public void start() {
        cluster.ensureTopics(Topic.LABEL_REQUESTS, Topic.INSTANCES, Topic.EXAMPLES, Topic.REJECTS);
        OrTools.load();
        thread.setDaemon(true);
        working = true;
        thread.start();
    }

    private void run() {
        try (outbox;
                Consumer<String, byte[]> requests = join("labeler", "earliest", 1);
                Consumer<String, byte[]> instances = join("labeler-live", "latest", 100)) {
            requests.subscribe(List.of(cluster.topic(Topic.LABEL_REQUESTS)));
            instances.subscribe(List.of(cluster.topic(Topic.INSTANCES)));
            LiveSampler sampler = new LiveSampler(cluster, instances, live);
            while (!closing) {
                for (ConsumerRecord<String, byte[]> record : requests.poll(POLL)) {
                    serve(requests, record);
                }
                if (live.enabled() && !closing) {
                    sampler.poll().ifPresent(this::labelLive);
                }
            }
        } catch (RuntimeException | Error e) {
            failure = closing ? null : e;
        } finally {
            working = false;
        }
    }

    private Consumer<String, byte[]> join(String group, String from, int recordsPerPoll) {
        Map<String, Object> config = cluster.consumerProperties();
        config.put(ConsumerConfig.GROUP_ID_CONFIG, cluster.name(group));
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, from);
        config.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, recordsPerPoll);
        config.putIfAbsent(ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG, (int) POLL_INTERVAL.toMillis());
        return new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
    }

    private void serve(Consumer<String, byte[]> requests, ConsumerRecord<String, byte[]> record) {
        try {
            if (answer(record)) {
                requests.commitSync();
            }
        } catch (CommitFailedException | RebalanceInProgressException e) {
            LOG.info("Labelers joined or left, so the last request may be labelled twice");
        } catch (RetriableException e) {
            LOG.warn("Kafka did not answer, so the last request is labelled again: {}", Failures.describe(e));
            TopicPartition partition = new TopicPartition(record.topic(), record.partition());
            if (requests.assignment().contains(partition)) {
                requests.seek(partition, record.offset());
            }
        }
    }

    /** False if the labeler is closing, and leaves the request to another. */
    private boolean answer(ConsumerRecord<String, byte[]> record) {
        List<Example> family;
        try {
            if (record.value() == null) {
                throw new InvalidInputException("the record has no value");
            }
            family = labeler.label(Request.fromAvro(cluster.decode(LabelRequest.class, record)));
        } catch (SerializationException | InvalidInputException e) {
            outbox.reject(record, Failures.describe(e));
            return true;
        }
        return publish(family);
    }

    private void labelLive(Instance instance) {
        try {
            publish(labeler.label(instance, "live", live.recipe()));
        } catch (InvalidInputException | RetriableException e) {
            LOG.warn("Dropped a live sample: {}", Failures.describe(e));
        }
    }

    private boolean publish(List<Example> family) {
        if (closing) {
            return false;
        }
        outbox.publish(family);
        return true;
    }

    @Override
    public boolean ready() {
        return working && !closing;
    }

    @Override
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public Map<String, Number> counters() {
        return outbox.counters();
    }

    @Override
    public void close() {
        closing = true;
        try {
            thread.join(DRAIN.toMillis());
            thread.interrupt();
            thread.join(DRAIN.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
