package io.takt.labeler.service;

import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.Reject;
import io.takt.schemas.examples.Example;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes and counts what a labeler makes. Each call returns once Kafka has stored its records. */
final class Outbox implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

    /** A valid request takes well under a hundred bytes. */
    private static final int MAX_QUOTED_BYTES = 4096;

    private final Cluster cluster;
    private final Clock clock;
    private final AtomicLong instances = new AtomicLong();
    private final AtomicLong proven = new AtomicLong();
    private final AtomicLong examples = new AtomicLong();
    private final AtomicLong rejects = new AtomicLong();
    private @Nullable Producer<String, byte[]> producer;

    Outbox(Cluster cluster, Clock clock) {
        this.cluster = cluster;
        this.clock = clock;
    }

    void publish(List<Example> family) {
        List<Future<RecordMetadata>> sent = family.stream()
                .map(example -> send(Topic.EXAMPLES, example.family(), example.toAvro()))
                .toList();
        sent.forEach(Outbox::await);
        Example first = family.get(0);
        proven.addAndGet(first.optimal() ? 1 : 0);
        examples.addAndGet(family.size());
        instances.incrementAndGet();
        LOG.debug(
                "Labelled {}: cost {}, bound {}",
                first.family(),
                first.schedule().cost(),
                first.lowerBound());
    }

    void reject(ConsumerRecord<String, byte[]> request, String reason) {
        Reject reject = Reject.newBuilder()
                .setReason(reason)
                .setTopic(request.topic())
                .setPartition(request.partition())
                .setOffset(request.offset())
                .setRejectedAt(clock.instant())
                .setKey(request.key() == null ? null : quote(request.key().getBytes(StandardCharsets.UTF_8)))
                .setValue(request.value() == null ? null : quote(request.value()))
                .setSize(Math.max(0, request.serializedValueSize()))
                .build();
        await(send(Topic.REJECTS, null, reject));
        rejects.incrementAndGet();
        LOG.warn("Rejected a label request: {}", reason);
    }

    Map<String, Number> counters() {
        return Map.of(
                "takt.labeler.instances", instances.get(),
                "takt.labeler.proven", proven.get(),
                "takt.labeler.examples", examples.get(),
                "takt.labeler.rejects", rejects.get());
    }

    private static ByteBuffer quote(byte[] bytes) {
        return ByteBuffer.wrap(bytes, 0, Math.min(bytes.length, MAX_QUOTED_BYTES));
    }

    private Future<RecordMetadata> send(Topic topic, @Nullable String key, SpecificRecord value) {
        if (producer == null) {
            producer = cluster.producer();
        }
        return producer.send(new ProducerRecord<>(cluster.topic(topic), key, cluster.encode(topic, value)));
    }

    private static void await(Future<RecordMetadata> sent) {
        try {
            sent.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    @Override
    public void close() {
        if (producer != null) {
            producer.close(Duration.ZERO);
        }
    }
}
