package io.takt.cli.stack;

import static io.takt.cli.stack.TaktProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.takt.cli.embedded.SharedCluster;
import io.takt.cli.stack.internal.PlanFeed;
import io.takt.cli.stack.internal.ReportLines;
import io.takt.schemas.Cluster;
import io.takt.schemas.Service;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.EventOutcome;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.PlanJson;
import io.takt.schemas.events.Plans;
import io.takt.schemas.events.Quality;
import io.takt.schemas.events.Terms;
import io.takt.schemas.internal.Tails;
import io.takt.streams.planner.PlannerService;
import io.takt.streams.web.Dashboard;
import io.takt.streams.web.Probes;
import io.takt.streams.web.WebServer;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Planners on a real broker, through faults that must stop no machine and undo no revision. */
class PlannerRecoveryIT {
    private final Settings settings = SharedCluster.settings()
            .with(Map.of(
                    "planner.partitions",
                    "1",
                    "planner.solve.timeout",
                    "1d",
                    "planner.drift",
                    "1h",
                    "topics.partitions",
                    "1",
                    "kafka.consumer.session.timeout.ms",
                    "3000"));
    private final Cluster cluster = Cluster.of(settings);
    private final List<Service> running = new ArrayList<>();

    @TempDir
    private Path folder;

    @AfterEach
    void stop() {
        running.forEach(Service::close);
    }

    @Test
    void aFrozenFormerOwnerPublishesNothingWhenItsTimerFires() {
        PlannerService first = planner(settings, new SimpleMeterRegistry(), Clock.systemUTC());
        submitAndAwait("press", 0, 1);
        first.close();

        AtomicReference<CompletableFuture<Duration>> ahead =
                new AtomicReference<>(CompletableFuture.completedFuture(Duration.ZERO));
        InstantSource freezable = () -> {
            Duration offset = ahead.get().join();
            return Instant.now().plus(offset);
        };
        MeterRegistry meters = new SimpleMeterRegistry();
        PlannerService frozen = planner(
                settings.with("kafka.consumer.max.poll.interval.ms", "2000"),
                meters,
                freezable.withZone(ZoneOffset.UTC));
        ahead.set(new CompletableFuture<>());
        try {
            planner(settings, new SimpleMeterRegistry(), Clock.systemUTC());
            submitAndAwait("press", 1, 2);
            submitAndAwait("press", 2, 3);
        } finally {
            ahead.get().complete(Duration.ofHours(2));
        }
        await().atMost(PATIENCE)
                .until(() -> meters.get("takt.planner.plans").counter().count() > 0);
        frozen.close();

        submitAndAwait("press", 3, 4);
        assertThat(plans()).extracting(Plan::revision).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void aPlanThatKafkaRefusesIsWithheldAndOtherMachinesGoOn() throws Exception {
        MeterRegistry meters = new SimpleMeterRegistry();
        PlannerService planner = planner(settings, meters, Clock.systemUTC());
        submitAndAwait("large", 0, 4000);
        // The planner cannot know this limit, just as if it were not allowed to ask.
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, cluster.topic(Topic.SCHEDULES));
        try (Admin admin = cluster.admin()) {
            AlterConfigOp lower =
                    new AlterConfigOp(new ConfigEntry("max.message.bytes", "140000"), AlterConfigOp.OpType.SET);
            admin.incrementalAlterConfigs(Map.of(topic, List.of(lower))).all().get();
            await().atMost(PATIENCE)
                    .until(() -> admin.describeConfigs(List.of(topic))
                            .all()
                            .get()
                            .get(topic)
                            .get("max.message.bytes")
                            .value()
                            .equals("140000"));
        }

        try (PlanFeed feed = new PlanFeed(cluster)) {
            submit("large", 4000, 4001);
            List<EventOutcome> notices = await().atMost(PATIENCE)
                    .pollInSameThread()
                    .until(() -> feed.poll().notices(), found -> !found.isEmpty());
            assertThat(ReportLines.of(notices.get(0)))
                    .startsWith("withheld on large: its plan takes")
                    .contains("raise max.message.bytes");
        }
        submitAndAwait("small", 0, 1);
        assertThat(meters.get("takt.planner.oversized").counter().count()).isPositive();
        assertThat(planner.failure()).isEmpty();
    }

    @Test
    void thePageIsReadyOnlyOnceItServesTheStandingPlans() throws Exception {
        cluster.ensureTopics(Topic.SCHEDULES);
        try (Producer<String, byte[]> producer = cluster.producer()) {
            for (int revision = 1; revision <= 20_000; revision++) {
                Plan plan =
                        new Plan("press", revision, true, Instant.EPOCH, 0, Quality.RULE, false, List.of(), List.of());
                producer.send(new ProducerRecord<>(cluster.topic(Topic.SCHEDULES), "press", PlanJson.write(plan)));
            }
        }
        Dashboard page = new Dashboard(cluster);
        running.add(page);
        Probes probes = new Probes(() -> true, page::ready, () -> "");
        try (WebServer server =
                WebServer.start(new WebServer.Address("127.0.0.1", 0, Optional.empty()), probes, page)) {
            assertThat(page.ready()).isFalse();
            page.start();
            await().atMost(PATIENCE).pollInterval(Duration.ofMillis(1)).until(page::ready);

            try (InputStream plan =
                    URI.create(server.url() + "/api/plans/press").toURL().openStream()) {
                assertThat(PlanJson.read(plan.readAllBytes()).revision()).isEqualTo(20_000);
            }
        }
    }

    private PlannerService planner(Settings its, MeterRegistry meters, Clock clock) {
        PlannerService planner = new PlannerService(
                Cluster.of(its.with(
                        "planner.state.dir",
                        folder.resolve("state-" + running.size()).toString())),
                meters,
                clock);
        running.add(planner);
        planner.start();
        await().atMost(PATIENCE).until(planner::ready);
        return planner;
    }

    private void submit(String machine, int from, int to) {
        Terms terms = Terms.tardiness(Duration.ofMinutes(1), Instant.now(), 1);
        try (EventSender sender = new EventSender(cluster)) {
            sender.send(IntStream.range(from, to)
                    .mapToObj(job -> new Event.Submit(machine, "job-" + job, terms, null))
                    .toList());
        }
    }

    private void submitAndAwait(String machine, int from, int to) {
        submit(machine, from, to);
        await().atMost(PATIENCE)
                .until(() -> plans().stream()
                        .anyMatch(plan ->
                                plan.machine().equals(machine) && plan.jobs().size() == to));
    }

    private List<Plan> plans() {
        List<Plan> plans = new ArrayList<>();
        try (Consumer<String, byte[]> consumer = cluster.follow(Topic.SCHEDULES)) {
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
            while (!Tails.reached(consumer, ends)) {
                consumer.poll(Duration.ofMillis(50)).forEach(record -> plans.add(Plans.read(cluster, record)));
            }
        }
        return plans;
    }
}
