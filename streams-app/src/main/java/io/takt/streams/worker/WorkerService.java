package io.takt.streams.worker;

import io.micrometer.core.instrument.MeterRegistry;
import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Service;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Answer;
import io.takt.schemas.internal.Deadlines;
import io.takt.schemas.internal.TopicSchemas;
import io.takt.schemas.registry.RegistryUnavailableException;
import io.takt.streams.worker.internal.OnlineForesight;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A worker. One thread keeps reading instances while others solve, so it always knows how many machines wait. An answer
 * may be lost or repeated: the planner asks again, and ignores repeats.
 */
public final class WorkerService implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(WorkerService.class);
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration COMMIT_INTERVAL = Duration.ofSeconds(1);
    private static final Duration DRAIN = Duration.ofSeconds(3);

    private final Cluster cluster;
    private final Backlog backlog = new Backlog();
    private final Deadlines deadlines = new Deadlines();
    private final WorkerMetrics metrics;
    private final Solvers solvers;

    /** How far each assigned partition has been read. Only the polling thread touches it. */
    private final Map<TopicPartition, Long> positions = new HashMap<>();

    private @Nullable Thread poller;
    private volatile boolean joined;
    private volatile boolean closing;
    private volatile @Nullable Throwable failure;

    public WorkerService(Cluster cluster, MeterRegistry meters, EngineSource engines) {
        this.cluster = cluster;
        OnlineForesight online =
                OnlineForesight.inBackground(cluster.settings().integer("worker.learn.shops", 200, 0, 100_000));
        metrics = new WorkerMetrics(meters, backlog, online);
        solvers = new Solvers(cluster, backlog, engines, online, metrics, deadlines);
    }

    @Override
    public synchronized void start() {
        cluster.ensureTopics(Topic.INSTANCES, Topic.SOLUTIONS);
        TopicSchemas.resolveOrReleased(cluster, Topic.SOLUTIONS)
                .ifPresent(why -> LOG.warn("Answers for shops cannot be sent, because {}", why));
        start(cluster.consumer("workers"), cluster.producer());
    }

    synchronized void start(Consumer<String, byte[]> consumer, Producer<String, byte[]> producer) {
        Thread.UncaughtExceptionHandler onDeath = (thread, cause) -> failure = cause;
        consumer.subscribe(List.of(cluster.topic(Topic.INSTANCES)), new Rebalances());
        solvers.start(answer -> send(producer, answer), onDeath);
        poller = new Thread(() -> run(consumer, producer), "takt-worker");
        poller.setUncaughtExceptionHandler(onDeath);
        poller.start();
    }

    @Override
    public boolean ready() {
        return joined && !closing && failure == null && !cluster.waitingForRegistry();
    }

    @Override
    public Map<String, Long> waits() {
        return deadlines.passed();
    }

    @Override
    public Set<String> inputs() {
        return Set.of(cluster.topic(Topic.INSTANCES));
    }

    @Override
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public synchronized void close() {
        closing = true;
        try {
            if (poller != null) {
                poller.join(DRAIN.multipliedBy(4).toMillis());
                poller.interrupt();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(Consumer<String, byte[]> consumer, Producer<String, byte[]> producer) {
        try {
            long lastCommit = System.nanoTime();
            while (!closing) {
                deadlines.step(POLL);
                ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
                records.forEach(record ->
                        positions.put(new TopicPartition(record.topic(), record.partition()), record.offset() + 1));
                metrics.superseded.increment(backlog.add(records));
                solvers.supervise();
                if (System.nanoTime() - lastCommit >= COMMIT_INTERVAL.toNanos()) {
                    lastCommit = System.nanoTime();
                    commit(consumer);
                }
            }
        } finally {
            drain(consumer, producer);
        }
    }

    private void drain(Consumer<String, byte[]> consumer, Producer<String, byte[]> producer) {
        try {
            solvers.stop(DRAIN);
            commit(consumer);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            producer.close(DRAIN);
            consumer.close(CloseOptions.timeout(DRAIN));
        }
    }

    /** A commit that fails only makes some instances be solved twice. */
    private void commit(Consumer<String, byte[]> consumer) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        positions.forEach((partition, position) -> offsets.put(
                partition, new OffsetAndMetadata(backlog.firstUnanswered(partition.partition(), position))));
        if (!offsets.isEmpty()) {
            consumer.commitAsync(offsets, (committed, e) -> {});
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of failure.
    private void send(Producer<String, byte[]> producer, Answer answer) {
        try {
            byte[] value = cluster.encode(Topic.SOLUTIONS, answer.toAvro());
            producer.send(new ProducerRecord<>(cluster.topic(Topic.SOLUTIONS), answer.machine(), value), (sent, e) -> {
                if (e != null) {
                    lost(answer, e);
                }
            });
        } catch (KafkaException | RegistryUnavailableException e) {
            lost(answer, e);
        }
    }

    private static void lost(Answer answer, Exception cause) {
        LOG.warn("Lost an answer for machine {}: {}", answer.machine(), Failures.describe(cause));
    }

    private final class Rebalances implements ConsumerRebalanceListener {
        private final ConsumerRebalanceListener waiting = deadlines.rebalances(cluster.name("workers"));

        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            joined = true;
            waiting.onPartitionsAssigned(partitions);
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            waiting.onPartitionsRevoked(partitions);
            partitions.forEach(positions::remove);
            backlog.revoke(partitions.stream().map(TopicPartition::partition).toList());
        }
    }
}
