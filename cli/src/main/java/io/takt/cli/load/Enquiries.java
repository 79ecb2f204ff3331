package io.takt.cli.load;

import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.events.Event;
import io.takt.streams.quotes.internal.QuoteClient;
import io.takt.streams.quotes.internal.QuoteRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** Asks for a quote each second, on the shops in turn, and times the answers. */
final class Enquiries implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final EventMix traffic;
    private final QuoteClient client;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final Latencies latencies = new Latencies();
    private @Nullable Future<?> asking;
    private long asked;

    Enquiries(Cluster cluster, EventMix traffic) {
        this.traffic = traffic;
        client = new QuoteClient(cluster);
    }

    /** Lone machines are left alone. */
    void start() {
        Plant plant = traffic.plant();
        if (plant != null) {
            asking = timer.scheduleWithFixedDelay(() -> ask(plant), 0, 1, TimeUnit.SECONDS);
        }
    }

    /** Fails if any quote did. */
    Latencies stop() {
        timer.shutdown();
        Stage.await("the last quote", timer::isTerminated);
        try {
            if (asking != null && !asking.isCancelled()) {
                asking.get();
            }
            return latencies;
        } catch (ExecutionException e) {
            throw new IllegalStateException("a quote failed: " + Failures.describe(e), e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
        client.close();
    }

    private void ask(Plant plant) {
        String shop = EventMix.name(asked % traffic.machines());
        LongFunction<String> ids = job -> "quote-" + job;
        Instant now = Instant.now();
        long first = Plant.STEPS * asked++;
        List<Event.Submit> order = LongStream.range(first, first + Plant.STEPS)
                .mapToObj(job ->
                        new Event.Submit(shop, ids.apply(job), plant.terms(job, ids, traffic.backlog(), now), null))
                .toList();
        long began = System.nanoTime();
        client.ask(new QuoteRequest(shop, order), PATIENCE);
        latencies.add(System.nanoTime() - began);
    }
}
