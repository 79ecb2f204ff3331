package io.takt.streams.quotes.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Durations;
import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import io.takt.streams.quotes.internal.QuoteRecords.Kind;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Asks the planners for quotes. It connects when it is first used, and is safe to share between threads. */
public final class QuoteClient implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(20);

    private final Cluster cluster;
    private final Map<String, CompletableFuture<ConsumerRecord<String, byte[]>>> awaited = new ConcurrentHashMap<>();
    /** Fair, so that the threads which wait take turns at reading for each other. */
    private final Lock lock = new ReentrantLock(true);

    private @Nullable Consumer<String, byte[]> consumer;
    private @Nullable Producer<String, byte[]> producer;

    public QuoteClient(Cluster cluster) {
        this.cluster = cluster;
    }

    /**
     * Waits for the planner that holds the shop.
     *
     * @throws InvalidInputException if it would not take the order
     * @throws IllegalStateException if it is busy, or none answers in time
     */
    public Quote ask(QuoteRequest request, Duration timeout) {
        long began = System.nanoTime();
        String key = UUID.randomUUID().toString();
        CompletableFuture<ConsumerRecord<String, byte[]>> answer = new CompletableFuture<>();
        try {
            withLock(() -> send(key, request, answer, timeout.minusNanos(System.nanoTime() - began)));
            while (!answer.isDone() && System.nanoTime() - began < timeout.toNanos()) {
                withLock(() -> {
                    if (!answer.isDone()) {
                        requireNonNull(consumer).poll(POLL).forEach(this::take);
                    }
                });
            }
            if (!answer.isDone()) {
                throw new IllegalStateException("no planner answered the quote within " + Durations.format(timeout)
                        + "; one of release 0.2 or later must be running");
            }
            return read(answer.join());
        } catch (KafkaException | CompletionException e) {
            throw new IllegalStateException(
                    "cannot ask for a quote on " + cluster.topic(Topic.QUOTES) + ": " + Failures.describe(e), e);
        } finally {
            awaited.remove(key);
        }
    }

    @Override
    public void close() {
        withLock(() -> {
            if (producer != null) {
                producer.close(Duration.ZERO);
            }
            if (consumer != null) {
                consumer.close(CloseOptions.timeout(Duration.ZERO));
            }
        });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of failure.
    private void send(
            String key, QuoteRequest request, CompletableFuture<ConsumerRecord<String, byte[]>> answer, Duration left) {
        if (consumer == null) {
            cluster.ensureTopics(Topic.QUOTES);
            consumer = cluster.follow(Topic.QUOTES);
        }
        producer = producer == null ? cluster.producer() : producer;
        if (awaited.isEmpty()) {
            // Whatever came since the last quote was for others.
            consumer.endOffsets(consumer.assignment(), left.compareTo(POLL) < 0 ? POLL : left)
                    .forEach(consumer::seek);
        }
        awaited.put(key, answer);
        producer.send(QuoteRecords.of(cluster, key, Kind.REQUEST, request.json()), (position, error) -> {
            if (error != null) {
                answer.completeExceptionally(error);
            }
        });
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        if (Stream.of(Kind.QUOTE, Kind.REFUSED, Kind.UNAVAILABLE).anyMatch(kind -> kind.isOf(record))) {
            Optional.ofNullable(awaited.get(record.key())).ifPresent(answer -> answer.complete(record));
        }
    }

    private static Quote read(ConsumerRecord<String, byte[]> answer) {
        if (Kind.QUOTE.isOf(answer)) {
            return Quote.read(answer.value());
        }
        String reason = new String(answer.value(), UTF_8);
        throw Kind.REFUSED.isOf(answer) ? new InvalidInputException(reason) : new IllegalStateException(reason);
    }

    private void withLock(Runnable action) {
        lock.lock();
        try {
            action.run();
        } finally {
            lock.unlock();
        }
    }
}
