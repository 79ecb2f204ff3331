package io.takt.streams.planner;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import io.takt.schemas.internal.Tails;
import io.takt.streams.planner.rules.internal.History;
import io.takt.streams.planner.rules.internal.PlanningRules;
import io.takt.streams.planner.rules.internal.ShopState;
import io.takt.streams.quotes.internal.Quote;
import io.takt.streams.quotes.internal.QuoteRecords;
import io.takt.streams.quotes.internal.QuoteRecords.Kind;
import io.takt.streams.quotes.internal.QuoteRequest;
import io.takt.streams.quotes.internal.Quoting;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Answers the quotes for the shops that this planner holds. It works on copies, one at a time and on a thread of its own,
 * so no number of quotes can hold up an event.
 */
final class QuoteServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(QuoteServer.class);
    private static final Duration POLL = Duration.ofMillis(500);
    /** A request that has waited this long for its turn is turned away, which keeps the wait of the others short. */
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final Shared shared;
    private final PlanningRules rules;
    private final Consumer<String, byte[]> consumer;
    private final Producer<String, byte[]> producer;
    private final Thread thread = new Thread(this::run, "takt-quotes");
    private volatile boolean closing;

    private QuoteServer(Shared shared, Consumer<String, byte[]> consumer) {
        this.shared = shared;
        this.consumer = consumer;
        rules = new PlanningRules(shared.policy(), shared.room()::capacity);
        producer = shared.cluster().producer();
        thread.setDaemon(true);
    }

    /** Empty if the topic is missing or hidden, as on a cluster that was set up for 0.1. */
    static Optional<QuoteServer> start(Shared shared) {
        Cluster cluster = shared.cluster();
        Consumer<String, byte[]> consumer = cluster.consumer();
        try {
            cluster.ensureTopics(Topic.QUOTES);
            if (!Tails.add(consumer, cluster.topic(Topic.QUOTES), 0)) {
                throw new IllegalStateException("this user may not see " + cluster.topic(Topic.QUOTES));
            }
        } catch (IllegalStateException | KafkaException e) {
            consumer.close();
            LOG.warn("This planner gives no quotes: {}", Failures.describe(e));
            return Optional.empty();
        }
        QuoteServer server = new QuoteServer(shared, consumer);
        server.thread.start();
        return Optional.of(server);
    }

    @Override
    public void close() {
        closing = true;
        consumer.wakeup();
        try {
            thread.join(PATIENCE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try {
            while (!closing) {
                ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
                long read = System.nanoTime();
                for (ConsumerRecord<String, byte[]> record : records) {
                    if (Kind.REQUEST.isOf(record) && !closing) {
                        answer(record, System.nanoTime() - read > PATIENCE.toNanos());
                    }
                }
            }
        } catch (KafkaException e) {
            if (!closing) {
                LOG.warn("This planner gives no more quotes: {}", Failures.describe(e));
            }
        } finally {
            producer.close(Duration.ZERO);
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void answer(ConsumerRecord<String, byte[]> record, boolean overdue) {
        try {
            QuoteRequest request = QuoteRequest.read(record.value());
            if (!shared.copies().holds(request.shop())) {
                return;
            }
            if (overdue) {
                send(record, Kind.UNAVAILABLE, "the planner is busy with other quotes; ask again");
            } else {
                send(record, Kind.QUOTE, quote(request).json());
            }
        } catch (InvalidInputException e) {
            send(record, Kind.REFUSED, Failures.describe(e));
        } catch (CancellationException | CompletionException e) {
            send(
                    record,
                    Kind.UNAVAILABLE,
                    "the planner is busy with events, or the shop is moving to another; ask again");
        } catch (RuntimeException e) {
            LOG.warn("Could not work out a quote: {}", Failures.describe(e));
            send(record, Kind.UNAVAILABLE, "the quote failed; the planner's log says why");
        }
    }

    private Quote quote(QuoteRequest request) {
        Set<String> predecessors = request.jobs().stream()
                .flatMap(job -> Stream.ofNullable(job.terms().step()))
                .flatMap(step -> step.after().stream())
                .collect(Collectors.toSet());
        request.jobs().forEach(job -> predecessors.remove(job.job()));
        ShardCopies.Copy copy = shared.copies()
                .of(request.shop(), predecessors)
                .orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        ShopState shop = copy.shop().get();
        if (shop.isBlank()) {
            throw new InvalidInputException(
                    "no shop or machine is named " + request.shop() + "; a quote needs one that has had an event");
        }
        Instant now = Instant.ofEpochMilli(shared.clock().millis());
        return new Quoting(rules, shop, job -> copy.closed().getOrDefault(job, History.NONE), now).quote(request);
    }

    private void send(ConsumerRecord<String, byte[]> request, Kind kind, String reason) {
        send(request, kind, reason.getBytes(UTF_8));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of failure.
    private void send(ConsumerRecord<String, byte[]> request, Kind kind, byte[] value) {
        producer.send(QuoteRecords.of(shared.cluster(), request.key(), kind, value), (position, error) -> {
            if (error != null) {
                LOG.warn("Lost the answer to a quote: {}", Failures.describe(error));
            }
        });
    }
}
