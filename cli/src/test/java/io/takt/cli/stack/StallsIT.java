package io.takt.cli.stack;

import static io.takt.cli.stack.TaktProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.takt.cli.embedded.SharedCluster;
import io.takt.core.calendar.WorkCalendar;
import io.takt.core.generate.PaperCase;
import io.takt.schemas.Cluster;
import io.takt.schemas.Service;
import io.takt.schemas.Topic;
import io.takt.schemas.events.SolveRequest;
import io.takt.streams.planner.PlannerService;
import io.takt.streams.worker.WorkerService;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class StallsIT {
    private final Cluster cluster = Cluster.of(
            SharedCluster.settings().with("health.stall.timeout", "2s").with("worker.time.limit", "10ms"));

    /** A thread that passes it waits until it is complete. */
    private volatile CompletableFuture<Boolean> gate = CompletableFuture.completedFuture(true);

    @Test
    void aPlannerNamesAnOpenTransactionAndAStuckThreadAndItsLagKeepsCounting() {
        supervise(supervisor -> {
            supervisor.start("planner", new PlannerService(cluster, supervisor.meters(), new GatedClock()));
            awaitProgress(supervisor);
            try (Producer<String, byte[]> slow = Cluster.of(
                            cluster.settings().with("kafka.producer.transactional.id", cluster.name("slow")))
                    .producer()) {
                slow.initTransactions();
                slow.beginTransaction();
                submit(slow, "A");
                awaitStall(supervisor, "open transaction that blocks " + cluster.topic(Topic.JOBS) + "-0 at offset 0");
                slow.abortTransaction();
            }
            awaitProgress(supervisor);
            awaitMetric(supervisor, "takt_planner_lag 0.0");

            try (Producer<String, byte[]> producer = cluster.producer()) {
                gate = new CompletableFuture<>();
                submit(producer, "B");
                awaitStall(supervisor, "StreamThread-1");
                double before =
                        supervisor.meters().get("takt.planner.lag").gauge().value();
                List.of("C", "D", "E").forEach(job -> submit(producer, job));
                awaitMetric(supervisor, "takt_planner_lag " + (before + 3));
            }
            gate.complete(true);
            awaitProgress(supervisor);
            awaitMetric(supervisor, "takt_planner_lag 0.0");
        });
    }

    @Test
    @Tag("clients")
    void aWorkerNamesASolveThatNeverEnds() {
        gate = new CompletableFuture<>();
        supervise(supervisor -> {
            supervisor.start("worker", new WorkerService(cluster, supervisor.meters(), solve -> gate.join()));
            SolveRequest request = new SolveRequest(
                    "press",
                    1,
                    Instant.now(),
                    PATIENCE,
                    WorkCalendar.ALWAYS,
                    0,
                    PaperCase.of(1).generate(5, 1),
                    List.of());
            try (Producer<String, byte[]> producer = cluster.producer()) {
                producer.send(new ProducerRecord<>(
                        cluster.topic(Topic.INSTANCES), "press", cluster.encode(Topic.INSTANCES, request.toAvro())));
            }

            awaitStall(supervisor, "thread takt-solver-");
            gate.complete(true);
            awaitProgress(supervisor);
        });
    }

    @Test
    @Tag("clients")
    void aRestoreIsAStallOnlyWhileItStandsStill() {
        AtomicLong restored = new AtomicLong();
        gate = new CompletableFuture<>();
        supervise(supervisor -> {
            supervisor.start("planner", new Service() {
                @Override
                public void start() {}

                @Override
                public boolean ready() {
                    return false;
                }

                @Override
                public Map<String, Number> counters() {
                    return Map.of("restored", restored.addAndGet(gate.isDone() ? 1 : 0));
                }

                @Override
                public void close() {}
            });

            awaitStall(supervisor, "waited over 2s for the planner to start, rebalance or restore");
            gate.complete(true);
            awaitMetric(supervisor, "takt_stalled 0.0");
            assertThat(supervisor.reason()).isEqualTo("waiting for the planner to start, rebalance or restore");
        });
    }

    private void supervise(Consumer<Supervisor> test) {
        Lifetime.run(lifetime -> {
            try {
                test.accept(new Supervisor(lifetime, cluster));
            } finally {
                gate.complete(true);
            }
        });
    }

    private static void awaitStall(Supervisor supervisor, String reason) {
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(supervisor.reason()).contains(reason));
        assertThat(supervisor.metrics()).contains("takt_stalled 1.0", "takt_ready 0.0", "takt_kafka_reachable 1.0");
        assertThat(supervisor.healthy()).isTrue();
    }

    private static void awaitProgress(Supervisor supervisor) {
        awaitMetric(supervisor, "takt_stalled 0.0");
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(supervisor.reason()).isEmpty());
        supervisor.awaitReady();
        awaitMetric(supervisor, "takt_ready 1.0");
    }

    private static void awaitMetric(Supervisor supervisor, String line) {
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(supervisor.metrics().lines()).contains(line));
    }

    private void submit(Producer<String, byte[]> producer, String job) {
        String event = "{\"machine\":\"press\",\"job\":\"" + job + "\",\"durationMs\":60000}";
        var sent = producer.send(
                new ProducerRecord<>(cluster.topic(Topic.JOBS), 0, "press", event.getBytes(StandardCharsets.UTF_8)));
        assertThat(sent).succeedsWithin(PATIENCE);
    }

    private final class GatedClock extends Clock {
        @Override
        public Instant instant() {
            gate.join();
            return Instant.now();
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return this;
        }
    }
}
