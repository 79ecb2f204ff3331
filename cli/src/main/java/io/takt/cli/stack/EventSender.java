package io.takt.cli.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Limits;
import io.takt.schemas.internal.EventReader;
import io.takt.schemas.internal.EventWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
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

    /** Gives each event an id, in a header, so that it needs no newer schema than it did in release 0.1. */
    void send(List<? extends Event> events, Supplier<String> ids) {
        List<ProducerRecord<String, byte[]>> records = encode(events);
        records.forEach(
                record -> record.headers().add(EventReader.ID_HEADER, ids.get().getBytes(UTF_8)));
        publish(records);
    }

    void send(List<? extends Event> events) {
        publish(encode(events));
    }

    /** All are encoded first, so that they leave together and a registry's refusal sends none. */
    private List<ProducerRecord<String, byte[]>> encode(List<? extends Event> events) {
        return events.stream()
                .map(event -> new ProducerRecord<>(cluster.topic(Topic.JOBS), event.machine(), encode(event)))
                .toList();
    }

    /** Without its changeovers, a shop's jobs would be planned wrongly. */
    private byte[] encode(Event event) {
        byte[] value = EventWriter.encode(cluster, event);
        if (event instanceof Event.SetChangeovers && value.length > Limits.EVENT_BYTES) {
            throw new InvalidInputException(
                    "a table of changeovers takes " + value.length / 1024 + " KB, and an event may have "
                            + Limits.EVENT_BYTES / 1024 + "; use fewer families, or the row * for the commonest times");
        }
        return value;
    }

    /** Returns once Kafka has acknowledged them all. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears the outcome.
    private void publish(List<ProducerRecord<String, byte[]>> records) {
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
                    "Kafka took " + acknowledged + " of " + records.size() + " events, and sending them again is safe: "
                            + Failures.describe(error),
                    error);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
