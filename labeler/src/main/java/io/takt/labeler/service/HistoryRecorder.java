package io.takt.labeler.service;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.internal.JobLog;
import io.takt.schemas.registry.RegistryUnavailableException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.SerializationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gathers the news that instances carry, and publishes it as each shop's history. Offsets are committed only after
 * that, so a labeler that dies loses nothing; what it then publishes twice counts once.
 */
final class HistoryRecorder {
    private static final Logger LOG = LoggerFactory.getLogger(HistoryRecorder.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration RETRY = Duration.ofSeconds(3);
    private static final int MOST_JOBS_HELD = 2000;

    final AtomicLong recorded = new AtomicLong();
    private final Cluster cluster;
    private final Duration interval;
    private final Map<String, JobLog> logs = new HashMap<>();
    private int held;
    private long publishedAt = System.nanoTime();

    HistoryRecorder(Cluster cluster, Duration interval) {
        this.cluster = cluster;
        this.interval = interval;
    }

    void runUntil(BooleanSupplier closing) {
        while (!closing.getAsBoolean()) {
            try (Producer<String, byte[]> producer = cluster.producer();
                    Consumer<String, byte[]> instances = cluster.consumer("labeler-history")) {
                instances.subscribe(List.of(cluster.topic(Topic.INSTANCES)));
                while (!closing.getAsBoolean()) {
                    instances.poll(POLL).forEach(this::take);
                    if (held >= MOST_JOBS_HELD || System.nanoTime() - publishedAt >= interval.toNanos()) {
                        publish(producer, instances);
                    }
                }
                publish(producer, instances);
            } catch (KafkaException | RegistryUnavailableException e) {
                if (!closing.getAsBoolean()) {
                    LOG.warn("The history resumes from its last commit: {}", Failures.describe(e));
                    LockSupport.parkNanos(RETRY.toNanos());
                }
            }
        }
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        try {
            if (record.value() != null) {
                JobLog.piece(cluster.decode(MachineInstance.class, record)).ifPresent(piece -> {
                    logs.computeIfAbsent(piece.getMachine().toString(), name -> new JobLog(piece))
                            .add(piece);
                    held += piece.getNews().getJobs().size()
                            + piece.getNews().getOverruns().size();
                });
            }
        } catch (SerializationException | InvalidInputException e) {
            LOG.warn("Skipped offset {} of {}: {}", record.offset(), record.topic(), e.getMessage());
        }
    }

    private void publish(Producer<String, byte[]> producer, Consumer<String, byte[]> instances) {
        logs.entrySet().stream()
                .map(log -> producer.send(new ProducerRecord<>(
                        cluster.topic(Topic.HISTORIES),
                        log.getKey(),
                        cluster.encode(Topic.HISTORIES, log.getValue().toAvro()))))
                .toList()
                .forEach(HistoryRecorder::awaitUnlessTooLarge);
        recorded.addAndGet(logs.values().stream().mapToInt(JobLog::size).sum());
        instances.commitSync();
        logs.clear();
        held = 0;
        publishedAt = System.nanoTime();
    }

    private static void awaitUnlessTooLarge(Future<RecordMetadata> sent) {
        try {
            Outbox.await(sent);
        } catch (RecordTooLargeException e) {
            LOG.warn("Dropped a piece of history: {}", Failures.describe(e));
        }
    }
}
