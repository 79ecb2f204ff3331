package io.takt.streams.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.takt.schemas.Cluster;
import io.takt.schemas.Durations;
import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import io.takt.schemas.internal.EventReader;
import io.takt.schemas.internal.Reading;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Puts JSON events on the jobs topic unchanged, and says of each whether Kafka has it. It connects on first use. */
final class EventProducer implements AutoCloseable {
    private static final Duration CLOSING = Duration.ofSeconds(1);

    private final Cluster cluster;
    private final Duration timeout;
    private final EventReader reader;
    private @Nullable Producer<String, byte[]> producer;

    /** The machine is null if the event names none that can be read. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Named(byte[] json, @Nullable String machine, String id) {}

    sealed interface Delivery {}

    record Stored(Board.Position position) implements Delivery {}

    record Unsent(String reason) implements Delivery {}

    record Unconfirmed(String reason) implements Delivery {}

    EventProducer(Cluster cluster, Duration timeout) {
        this.cluster = cluster;
        this.timeout = timeout;
        reader = new EventReader(cluster);
    }

    /** Reads the names as the planner will, through any envelope. Only an event with an id gets an outcome. */
    Named name(byte[] json) {
        Reading reading;
        synchronized (reader) {
            reading = reader.read(new RecordHeaders(), null, json);
        }
        String machine = null;
        String id = null;
        if (reading instanceof Reading.Events read) {
            machine = read.events().get(read.events().size() - 1).machine();
            id = read.eventId();
        } else if (reading instanceof Reading.Refused refused) {
            machine = refused.machine();
            id = refused.eventId();
        }
        return new Named(json, machine, id == null ? "http-" + UUID.randomUUID() : id);
    }

    /** In order, and none after one that is known to have failed. The deadline is a value of {@link System#nanoTime}. */
    List<Delivery> send(List<Named> events, long deadline) {
        List<CompletableFuture<Delivery>> deliveries = new ArrayList<>();
        boolean stopped = false;
        for (Named event : events) {
            CompletableFuture<Delivery> delivery = stopped
                    ? CompletableFuture.completedFuture(new Unsent("Kafka failed or was too slow for an earlier event"))
                    : send(event);
            deliveries.add(delivery);
            stopped = delivery.getNow(null) instanceof Unsent || deadline - System.nanoTime() < 0;
        }
        Delivery silence = new Unconfirmed("Kafka did not confirm it within " + Durations.format(timeout));
        return deliveries.stream()
                .map(delivery -> delivery.completeOnTimeout(silence, deadline - System.nanoTime(), TimeUnit.NANOSECONDS)
                        .join())
                .toList();
    }

    @Override
    public synchronized void close() {
        if (producer != null) {
            producer.close(CLOSING);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears the outcome.
    private CompletableFuture<Delivery> send(Named event) {
        ProducerRecord<String, byte[]> record =
                new ProducerRecord<>(cluster.topic(Topic.JOBS), event.machine(), event.json());
        record.headers().add(EventReader.ID_HEADER, event.id().getBytes(UTF_8));
        CompletableFuture<Delivery> delivery = new CompletableFuture<>();
        Thread caller = Thread.currentThread();
        try {
            producer()
                    .send(
                            record,
                            (stored, error) -> delivery.complete(
                                    error == null
                                            ? new Stored(new Board.Position(stored.partition(), stored.offset()))
                                            : failed(
                                                    error,
                                                    Thread.currentThread().equals(caller))));
        } catch (RuntimeException e) {
            delivery.complete(failed(e, true));
        }
        return delivery;
    }

    /** Once a record has left, most errors leave open whether a broker stored it. */
    private Delivery failed(Exception error, boolean beforeLeaving) {
        String cause = cluster.settings().masker().apply(Failures.describe(error));
        return beforeLeaving || error instanceof AuthorizationException || error instanceof RecordTooLargeException
                ? new Unsent("Kafka did not take it: " + cause)
                : new Unconfirmed("Kafka did not confirm it: " + cause);
    }

    private synchronized Producer<String, byte[]> producer() {
        if (producer == null) {
            Map<String, Object> config = cluster.producerProperties();
            config.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, timeout.toMillis());
            // Whatever kafka.* says: an answer needs each record's offset, and must not promise one that is lost.
            config.put(ProducerConfig.ACKS_CONFIG, "all");
            producer = new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
        }
        return producer;
    }
}
