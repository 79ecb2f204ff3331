package io.takt.cli.load;

import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import java.time.Instant;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Publishes traffic to the jobs topic, in Avro and keyed by machine. */
final class Generator implements AutoCloseable {
    private static final int PILE_UP_TIMEOUT_MS = 600_000;

    private final Cluster cluster;
    private final EventMix traffic;
    private final Producer<String, byte[]> producer;
    private long sent;
    private volatile @Nullable Exception failure;

    Generator(Cluster cluster, EventMix traffic) {
        this(cluster, traffic, cluster.producer());
    }

    private Generator(Cluster cluster, EventMix traffic, Producer<String, byte[]> producer) {
        this.cluster = cluster;
        this.traffic = traffic;
        this.producer = producer;
    }

    /** Writes events in one transaction, so that all appear at once. Returns the nano time just before they do. */
    static long pileUp(Cluster cluster, EventMix traffic, long events) {
        Map<String, Object> properties = cluster.producerProperties();
        properties.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, cluster.name("generator"));
        properties.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, PILE_UP_TIMEOUT_MS);
        try (var producer = new KafkaProducer<>(properties, new StringSerializer(), new ByteArraySerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            new Generator(cluster, traffic, producer).sendUpTo(events);
            producer.flush();
            long now = System.nanoTime();
            producer.commitTransaction();
            return now;
        }
    }

    /** Returns once Kafka has them. */
    void sendSettings() {
        traffic.settings().forEach(this::send);
        producer.flush();
    }

    /** Sends events until {@code total} have gone. */
    void sendUpTo(long total) {
        Instant now = Instant.ofEpochMilli(System.currentTimeMillis());
        for (; sent < total; sent++) {
            send(traffic.event(sent, now));
        }
        Exception cause = failure;
        if (cause != null) {
            throw new IllegalStateException("could not publish an event: " + Failures.describe(cause), cause);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of failure.
    private void send(Event event) {
        byte[] value = cluster.encode(Topic.JOBS, EventAvro.write(event));
        producer.send(new ProducerRecord<>(cluster.topic(Topic.JOBS), event.machine(), value), (position, e) -> {
            if (e != null) {
                failure = e;
            }
        });
    }

    @Override
    public void close() {
        producer.close();
    }
}
