package io.takt.cli.embedded;

import static io.takt.cli.stack.TaktProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.takt.cli.soak.internal.Ledger;
import io.takt.core.generate.PaperCase;
import io.takt.labeler.Recipe;
import io.takt.labeler.Source;
import io.takt.labeler.Workload;
import io.takt.labeler.service.LabelRequests;
import io.takt.labeler.service.LabelerService;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.models.ModelReader;
import io.takt.schemas.models.ModelWriter;
import io.takt.schemas.registry.LocalRegistry;
import io.takt.streams.planner.PlannerService;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class HostedKafkaIT {
    private static final String EIGHT_MIB = String.valueOf(8 << 20);

    private EmbeddedBroker broker;
    private LocalRegistry registry;

    /** One broker plays two providers, told apart by the topic's prefix. */
    public static final class Limits implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata request) {
            request.configs().forEach((key, value) -> {
                if (request.topic().startsWith("serverless.") && key.startsWith("segment.")) {
                    throw new PolicyViolationException(key + " cannot be set");
                }
                if ((key.equals("segment.bytes") && Long.parseLong(value) < 50 << 20)
                        || (key.equals("max.message.bytes") && Long.parseLong(value) > 8 << 20)) {
                    if (!request.topic().startsWith("__")) {
                        throw new PolicyViolationException(key + " is out of range");
                    }
                }
            });
        }

        @Override
        public void configure(Map<String, ?> config) {}

        @Override
        public void close() {}
    }

    @BeforeAll
    void start(@TempDir Path folder) {
        broker = EmbeddedBroker.start(
                folder.resolve("kafka"),
                0,
                Map.of("create.topic.policy.class.name", Limits.class.getName(), "message.max.bytes", "1048588"));
        registry = new LocalRegistry(folder.resolve("schemas.json"));
    }

    @AfterAll
    void stop() {
        broker.close();
    }

    @Test
    void plansWhereSmallSegmentsAndLargeRecordsAreRefused() throws Exception {
        Cluster cluster = cluster("cloud.", Map.of());

        plan(cluster);

        for (String topic : List.of("cloud.schedules", "cloud.planner-jobs-changelog")) {
            assertThat(config(cluster, topic))
                    .containsEntry("max.message.bytes", EIGHT_MIB)
                    .containsEntry("segment.bytes", String.valueOf(64 << 20))
                    .containsEntry("cleanup.policy", "compact");
        }
    }

    @Test
    void plansAndLearnsWhereNoSegmentMayBeConfigured() throws Exception {
        Cluster cluster = cluster(
                "serverless.",
                Map.of("topics.config.retention.ms", "86400000", "topics.config.compression.type", "gzip"));
        byte[] model = new byte[9 << 20];
        new Random(1).nextBytes(model);

        plan(cluster);
        int version = new ModelWriter(cluster, Clock.systemUTC())
                .publish(model, new ModelWriter.Description(1, "large", "", Map.of()));
        Recipe recipe = new Recipe(5, Duration.ofMillis(10), 0, false, false);
        LabelRequests.send(cluster, new Workload(List.of(Source.of(PaperCase.of(1))), 8, 8, 1, recipe), 1);

        try (ModelReader reader = new ModelReader(cluster);
                LabelerService labeler = new LabelerService(cluster)) {
            reader.catchUp();
            assertThat(reader.fetch(version)).isEqualTo(model);
            labeler.start();
            await().atMost(PATIENCE)
                    .until(() -> labeler.counters().get("takt.labeler.examples").intValue() == 1);
        }
        assertThat(config(cluster, "serverless.planner-inbox-repartition"))
                .containsEntry("max.message.bytes", EIGHT_MIB)
                .containsEntry("retention.ms", "-1")
                .containsEntry("compression.type", "gzip")
                .doesNotContainKey("segment.bytes");
    }

    @Test
    void theOperatorsConfigurationIsUsedAndNeverDropped() throws Exception {
        Cluster cluster = cluster(
                "own.",
                Map.of(
                        "topics.config.retention.ms", "86400000",
                        "topics.config.segment.bytes", "",
                        "topics.label.requests.config.retention.ms", "3600000",
                        "topics.models.config.segment.bytes", "2000000"));

        cluster.ensureTopics(Topic.JOBS, Topic.LABEL_REQUESTS);

        assertThat(config(cluster, "own.jobs"))
                .isEqualTo(Map.of("cleanup.policy", "delete", "retention.ms", "86400000"));
        assertThat(config(cluster, "own.label-requests")).containsEntry("retention.ms", "3600000");
        assertThatThrownBy(() -> cluster.ensureTopics(Topic.MODELS))
                .hasMessageContainingAll("own.models", "segment.bytes is out of range", "topics.config");
        assertThatThrownBy(() -> cluster("own.", Map.of("topics.config.cleanup.policy", "compact")))
                .hasMessageContaining("cleanup.policy");
    }

    private Cluster cluster(String prefix, Map<String, String> settings) {
        return Cluster.of(
                Settings.of(settings)
                        .with("kafka.bootstrap.servers", broker.address())
                        .with("topics.prefix", prefix)
                        .with("topics.partitions", "1")
                        .with("planner.partitions", "1")
                        .with("planner.solve.timeout", "100ms"),
                registry);
    }

    private static void plan(Cluster cluster) {
        cluster.ensureTopics(Topic.values());
        try (PlannerService planner = new PlannerService(cluster, new SimpleMeterRegistry(), Clock.systemUTC());
                Ledger ledger = new Ledger(cluster, 1)) {
            planner.start();
            ledger.sendRound();
            ledger.awaitEveryJobPlanned(plan -> true, PATIENCE);
            ledger.requireNoRejects();
        }
    }

    /** What is set on the topic itself. */
    private static Map<String, String> config(Cluster cluster, String topic) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try (Admin admin = cluster.admin()) {
            return admin.describeConfigs(List.of(resource)).all().get().get(resource).entries().stream()
                    .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                    .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
        }
    }
}
