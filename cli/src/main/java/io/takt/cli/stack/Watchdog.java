package io.takt.cli.stack;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Durations;
import io.takt.schemas.Failures;
import io.takt.schemas.Settings;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Notices that Kafka does not answer, or that something that a service waits for has stood still for too long. */
final class Watchdog implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);
    private static final Duration LONGEST_INTERVAL = Duration.ofSeconds(2);

    private record Mark(long progress, long since) {}

    private final Cluster cluster;
    private final Duration kafkaTimeout;
    private final Duration stallTimeout;
    private final Supplier<Map<String, Long>> waits;
    private final Supplier<Set<String>> inputs;
    private final Map<String, Mark> marks = new HashMap<>();
    private final Thread thread = new Thread(this::run, "takt-watchdog");
    private final KafkaProbe kafka;

    private volatile boolean answered;
    private volatile List<String> outage = List.of();
    private volatile List<String> stalls = List.of();
    private volatile boolean closed;

    Watchdog(Cluster cluster, Supplier<Map<String, Long>> waits, Supplier<Set<String>> inputs) {
        this.cluster = cluster;
        this.waits = waits;
        this.inputs = inputs;
        kafkaTimeout = timeout(cluster.settings(), "health.kafka.timeout", Duration.ofSeconds(10));
        stallTimeout = timeout(cluster.settings(), "health.stall.timeout", Duration.ofMinutes(1));
        kafka = new KafkaProbe(cluster, kafkaTimeout);
    }

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    boolean kafkaReachable() {
        return answered && outage.isEmpty();
    }

    boolean stalled() {
        return !stalls.isEmpty();
    }

    List<String> problems() {
        return Stream.concat(outage.stream(), stalls.stream()).toList();
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        kafka.close();
    }

    private void run() {
        try {
            while (!closed) {
                check();
                Thread.sleep(Math.min(LONGEST_INTERVAL.toMillis(), stallTimeout.toMillis() / 2));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void check() throws InterruptedException {
        try {
            kafka.ping();
            answered = true;
            outage = report(outage, List.of());
            Map<String, Long> current = new HashMap<>(kafka.waits(inputs.get()));
            current.putAll(waits.get());
            stalls = report(stalls, standingStill(current));
        } catch (ExecutionException e) {
            LOG.debug("Kafka did not answer: {}", Failures.describe(e));
            Object address = cluster.adminProperties().get("bootstrap.servers");
            String problem = "Kafka at " + address + " has not answered for " + Durations.format(kafkaTimeout);
            outage = report(outage, List.of(problem));
            // Everything waits for Kafka now, and gets its full time again afterwards.
            marks.clear();
            stalls = List.of();
        } catch (RuntimeException e) {
            if (!closed) {
                LOG.warn("Cannot tell whether the services progress: {}", Failures.describe(e));
            }
        }
    }

    private List<String> standingStill(Map<String, Long> current) {
        long now = System.nanoTime();
        marks.keySet().retainAll(current.keySet());
        current.forEach((what, progress) ->
                marks.merge(what, new Mark(progress, now), (old, fresh) -> old.progress() == progress ? old : fresh));
        return marks.entrySet().stream()
                .filter(mark -> now - mark.getValue().since() >= stallTimeout.toNanos())
                .map(mark -> "waited over " + Durations.format(stallTimeout) + " for " + mark.getKey())
                .sorted()
                .toList();
    }

    private List<String> report(List<String> before, List<String> now) {
        if (!closed) {
            now.stream()
                    .filter(problem -> !before.contains(problem))
                    .forEach(problem -> LOG.warn("No progress: {}", problem));
            before.stream()
                    .filter(problem -> !now.contains(problem))
                    .forEach(problem -> LOG.warn("Resolved: {}", problem));
        }
        return now;
    }

    private static Duration timeout(Settings settings, String key, Duration fallback) {
        Duration timeout = settings.duration(key, fallback);
        if (timeout.compareTo(Duration.ofSeconds(1)) < 0) {
            throw new InvalidInputException(
                    "setting " + key + " is " + Durations.format(timeout) + "; it must be 1s or more");
        }
        return timeout;
    }
}
