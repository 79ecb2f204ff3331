package io.takt.cli.stack;

import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Publishes events to the jobs topic, in Avro and keyed by machine. */
final class EventSender implements AutoCloseable {
    private final Cluster cluster;
    private final Producer<String, byte[]> producer;

    EventSender(Cluster cluster) {
        this.cluster = cluster;
        this.producer = cluster.producer();
    }

    /** Returns once Kafka has acknowledged them all. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears the outcome.
    void send(List<? extends Event> events) {
        // Encoded first, so that they leave together and a registry's refusal sends none.
        List<ProducerRecord<String, byte[]>> records = events.stream()
                .map(event -> new ProducerRecord<>(
                        cluster.topic(Topic.JOBS), event.machine(), cluster.encode(Topic.JOBS, EventAvro.write(event))))
                .toList();
        AtomicInteger acknowledged = new AtomicInteger();
        AtomicReference<Exception> failure = new AtomicReference<>();
        for (int index = 0; index < records.size() && failure.get() == null; index++) {
            producer.send(records.get(index), (position, error) -> {
                if (error == null) {
                    acknowledged.incrementAndGet();
                } else {
                    failure.compareAndSet(null, error);
                }
            });
        }
        producer.flush();
        Exception error = failure.get();
        if (error != null) {
            throw new IllegalStateException(
                    "Kafka took " + acknowledged + " of " + events.size() + " events, and sending them again is safe: "
                            + Failures.describe(error),
                    error);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
