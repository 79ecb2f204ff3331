package io.takt.cli.load;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.takt.schemas.Cluster;
import io.takt.schemas.Service;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.streams.planner.PlannerService;
import io.takt.streams.worker.Engine;
import io.takt.streams.worker.WorkerService;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.errors.InterruptException;

/** Fresh topics for one measurement, and the services that run on them. */
final class Stage implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final long CHECK_MILLIS = 10;

    final Cluster cluster;
    final MeterRegistry meters = new SimpleMeterRegistry();
    private final Deque<Service> services = new ArrayDeque<>();

    Stage(Settings settings) {
        cluster = Cluster.of(settings.with("topics.prefix", "bench-" + UUID.randomUUID() + "."));
        cluster.ensureTopics(Topic.JOBS, Topic.INSTANCES, Topic.SOLUTIONS, Topic.SCHEDULES, Topic.REJECTS);
    }

    static void await(String what, BooleanSupplier condition) {
        long began = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - began > PATIENCE.toNanos()) {
                throw new IllegalStateException("gave up waiting for " + what);
            }
            try {
                Thread.sleep(CHECK_MILLIS);
            } catch (InterruptedException e) {
                throw new InterruptException(e);
            }
        }
    }

    void startPlanner() {
        start(new PlannerService(cluster, meters, Clock.systemUTC()));
    }

    void startWorker(Engine engine) {
        start(new WorkerService(cluster, meters, engine));
    }

    /** Returns once the service is ready. */
    void start(Service service) {
        services.push(service);
        service.start();
        await("a service to start", service::ready);
    }

    @Override
    public void close() {
        services.forEach(Service::close);
        cluster.close();
    }
}
