package io.takt.cli.load;

import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import java.time.Instant;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Publishes traffic to the jobs topic, in Avro and keyed by machine. */
final class Generator implements AutoCloseable {
    private final Cluster cluster;
    private final Traffic traffic;
    private final Producer<String, byte[]> producer;
    private long sent;
    private volatile @Nullable Exception failure;

    Generator(Cluster cluster, Traffic traffic) {
        this.cluster = cluster;
        this.traffic = traffic;
        producer = cluster.producer();
    }

    /** Sends events until {@code total} have gone. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of failure.
    void sendUpTo(long total) {
        String topic = cluster.topic(Topic.JOBS);
        Instant now = Instant.ofEpochMilli(System.currentTimeMillis());
        for (; sent < total; sent++) {
            Event event = traffic.event(sent, now);
            byte[] value = cluster.encode(Topic.JOBS, EventAvro.write(event));
            producer.send(new ProducerRecord<>(topic, event.machine(), value), (position, e) -> {
                if (e != null) {
                    failure = e;
                }
            });
        }
        Exception cause = failure;
        if (cause != null) {
            throw new IllegalStateException("could not publish an event: " + Failures.describe(cause), cause);
        }
    }

    @Override
    public void close() {
        producer.close();
    }
}
