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
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes and counts what a labeler makes. Each call is one transaction, and returns once that is committed. */
final class Outbox implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

    /** A valid request takes well under a hundred bytes. */
    private static final int MAX_QUOTED_BYTES = 4096;

    /** A killed labeler's open transaction holds up the trainer and the next labeler for this long. */
    private static final int TRANSACTION_TIMEOUT_MS = 10_000;

    private static final Duration ABORT_WAIT = Duration.ofSeconds(1);

    /** A request as one member of the labelers' group has read it. */
    record Claim(ConsumerRecord<String, byte[]> request, ConsumerGroupMetadata member) {}

    private final UUID id = UUID.randomUUID();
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

    /** A live sample has no claim. */
    void publish(List<Example> family, @Nullable Claim claim) {
        commit(
                family.stream()
                        .map(example -> record(Topic.EXAMPLES, example.family(), example.toAvro()))
                        .toList(),
                claim);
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

    void reject(Claim claim, String reason) {
        ConsumerRecord<String, byte[]> request = claim.request();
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
        commit(List.of(record(Topic.REJECTS, null, reject)), claim);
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

    private ProducerRecord<String, byte[]> record(Topic topic, @Nullable String key, SpecificRecord value) {
        return new ProducerRecord<>(cluster.topic(topic), key, cluster.encode(topic, value));
    }

    private void commit(List<ProducerRecord<String, byte[]>> records, @Nullable Claim claim) {
        try {
            Producer<String, byte[]> writer = producer();
            writer.beginTransaction();
            records.stream().map(writer::send).forEach(Outbox::await);
            if (claim != null) {
                ConsumerRecord<String, byte[]> request = claim.request();
                writer.sendOffsetsToTransaction(
                        Map.of(
                                new TopicPartition(request.topic(), request.partition()),
                                new OffsetAndMetadata(request.offset() + 1)),
                        claim.member());
            }
            writer.commitTransaction();
        } catch (KafkaException e) {
            // The next producer has the same id, and so settles whatever this one leaves open.
            close();
            throw e;
        }
    }

    private Producer<String, byte[]> producer() {
        if (producer == null) {
            Map<String, Object> config = cluster.producerProperties();
            config.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, cluster.name("labeler-" + id));
            config.putIfAbsent(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, TRANSACTION_TIMEOUT_MS);
            // Each record is awaited, so that a refusal is thrown as itself. No batch is worth waiting for.
            config.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, 0);
            producer = new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
            producer.initTransactions();
        }
        return producer;
    }

    static void await(Future<RecordMetadata> sent) {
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
            producer.close(ABORT_WAIT);
            producer = null;
        }
    }
}
