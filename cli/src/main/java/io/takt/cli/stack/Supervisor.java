package io.takt.cli.stack;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Service;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts the services of one process, answers for their health, and ends the command when one of them dies. */
final class Supervisor {
    private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(50);

    private record Named(String name, Service service, AtomicBoolean started) {
        boolean ready() {
            return started.get() && service.ready();
        }
    }

    private final Lifetime lifetime;
    private final Cluster cluster;
    private final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final List<Named> services = new CopyOnWriteArrayList<>();
    private final Watchdog watchdog;
    private volatile boolean serving;

    Supervisor(Lifetime lifetime, Cluster cluster) {
        this.lifetime = lifetime;
        this.cluster = cluster;
        watchdog = lifetime.own(new Watchdog(cluster, this::waits, this::inputs));
        watchdog.start();
        Gauge.builder("takt.kafka.reachable", () -> watchdog.kafkaReachable() ? 1 : 0)
                .description("1 while Kafka answers this process")
                .register(meters);
        Gauge.builder("takt.stalled", () -> watchdog.stalled() ? 1 : 0)
                .description("1 while a service of this process cannot progress though Kafka answers")
                .register(meters);
        Gauge.builder("takt.ready", () -> ready() ? 1 : 0)
                .description("1 while every service of this process is doing its job")
                .register(meters);
        Gauge.builder("takt.registry.waiting", () -> cluster.waitingForRegistry() ? 1 : 0)
                .description("1 while a record is held up by a schema registry that is down")
                .register(meters);
        new JvmMemoryMetrics().bindTo(meters);
        new ProcessorMetrics().bindTo(meters);
        new UptimeMetrics().bindTo(meters);
    }

    Cluster cluster() {
        return cluster;
    }

    MeterRegistry meters() {
        return meters;
    }

    <T extends AutoCloseable> T own(T resource) {
        return lifetime.own(resource);
    }

    void start(String name, Service service) {
        lifetime.own(service);
        // Closed first, or a service that is waiting for the registry could not drain.
        lifetime.own(cluster);
        Named named = new Named(name, service, new AtomicBoolean());
        services.add(named);
        service.start();
        named.started().set(true);
    }

    void awaitReady() {
        while (!servicesReady()) {
            requireAlive();
            lifetime.pause(CHECK_INTERVAL);
        }
        warnOfUnreadSettings();
        serving = true;
    }

    /** Ends only by an exception: a service's failure, or the interrupt that a signal brings. */
    void supervise() {
        try {
            while (true) {
                requireAlive();
                lifetime.pause(CHECK_INTERVAL);
            }
        } finally {
            serving = false;
            LOG.info("Stopping the {}", services.stream().map(Named::name).collect(Collectors.joining(", ")));
        }
    }

    void requireAlive() {
        for (Named named : services) {
            Optional<Throwable> failure = named.service().failure();
            if (failure.isPresent()) {
                throw new IllegalStateException(
                        "the " + named.name() + " stopped: " + Failures.describe(failure.get()), failure.get());
            }
        }
    }

    boolean healthy() {
        return services.stream().allMatch(named -> named.service().failure().isEmpty());
    }

    boolean ready() {
        return serving && healthy() && servicesReady();
    }

    /** Why it is not ready. */
    String reason() {
        List<String> reasons = new ArrayList<>(watchdog.problems());
        if (cluster.waitingForRegistry()) {
            reasons.add("waiting for the schema registry");
        }
        if (reasons.isEmpty()) {
            services.stream()
                    .filter(named -> !named.ready())
                    .forEach(named -> reasons.add("waiting for " + startOf(named)));
        }
        return String.join("; ", reasons);
    }

    /** Prometheus's text format. */
    String metrics() {
        services.forEach(named -> exportCounters(named.service()));
        return meters.scrape();
    }

    private boolean servicesReady() {
        return watchdog.kafkaReachable()
                && !watchdog.stalled()
                && !cluster.waitingForRegistry()
                && services.stream().allMatch(Named::ready);
    }

    private Map<String, Long> waits() {
        Map<String, Long> waits = new HashMap<>();
        for (Named named : services) {
            waits.putAll(named.service().waits());
            if (!named.ready()) {
                waits.put(
                        startOf(named),
                        named.service().counters().values().stream()
                                .mapToLong(Number::longValue)
                                .sum());
            }
        }
        return waits;
    }

    private Set<String> inputs() {
        return services.stream()
                .flatMap(named -> named.service().inputs().stream())
                .collect(Collectors.toSet());
    }

    private static String startOf(Named named) {
        return "the " + named.name() + " to start, rebalance or restore";
    }

    /** Registering a name again changes nothing, so a counter that appears late is picked up too. */
    private void exportCounters(Service service) {
        for (String name : service.counters().keySet()) {
            FunctionCounter.builder(
                            name,
                            service,
                            source -> source.counters().getOrDefault(name, 0).doubleValue())
                    .register(meters);
        }
    }

    /** One file may serve all services, so only this process's own sections can be judged. */
    private void warnOfUnreadSettings() {
        Stream.concat(
                        Stream.of("topics", "registry", "log", "health"),
                        services.stream().map(Named::name))
                .flatMap(section -> cluster.settings().unread(section).stream())
                .forEach(key -> LOG.warn("Setting {} has no effect; check its spelling", key));
    }
}
