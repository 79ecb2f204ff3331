package io.takt.cli.faults;

import static io.takt.cli.stack.TaktProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.takt.cli.embedded.SharedCluster;
import io.takt.cli.stack.TaktProcess;
import io.takt.core.SolveOptions;
import io.takt.core.generate.PaperCase;
import io.takt.labeler.Labeler;
import io.takt.labeler.Recipe;
import io.takt.labeler.Source;
import io.takt.labeler.Workload;
import io.takt.labeler.service.LabelRequests;
import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.LabeledExample;
import io.takt.schemas.examples.Example;
import io.takt.trainer.Releases;
import io.takt.trainer.TrainerService;
import io.takt.umsnn.Device;
import io.takt.umsnn.Model;
import io.takt.umsnn.Preset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LearningFaultsIT {
    private static final int REQUESTS = 96;
    private static final Workload WORK = new Workload(
            PaperCase.all().stream().map(Source::of).toList(),
            20,
            30,
            1,
            new Recipe(5, Duration.ofMillis(20), 0, true, false));

    private final Cluster cluster = Cluster.of(SharedCluster.settings());

    @TempDir
    private Path folder;

    @Test
    @Tag("clients")
    void aKilledLabelerAnswersEachRequestOnce() throws Exception {
        cluster.ensureTopics(Topic.EXAMPLES);
        LabelRequests.send(cluster, WORK, REQUESTS);
        List<String> families = new ArrayList<>();
        // Uncommitted records show a request that is in hand, which is the moment to strike.
        Cluster eager = Cluster.of(cluster.settings().with("kafka.consumer.isolation.level", "read_uncommitted"));
        try (Consumer<String, byte[]> written = eager.follow(Topic.EXAMPLES);
                Consumer<String, byte[]> examples = cluster.follow(Topic.EXAMPLES)) {
            try (TaktProcess labeler = takt("labeler", "kafka.consumer.session.timeout.ms=3000")) {
                await().atMost(PATIENCE)
                        .pollInSameThread()
                        .pollInterval(Duration.ofMillis(1))
                        .until(() -> written.poll(Duration.ofSeconds(1)).count(), count -> count > 0);
                labeler.kill();
            }
            assertThat(committed("labeler")).isLessThan(REQUESTS);

            try (TaktProcess labeler = takt("labeler").awaitReady()) {
                await().atMost(PATIENCE).until(() -> committed("labeler") == REQUESTS);
                labeler.stop();
            }
            long end =
                    written.endOffsets(written.assignment()).values().iterator().next();
            await().atMost(PATIENCE).pollInSameThread().until(() -> {
                examples.poll(Duration.ofMillis(100))
                        .forEach(record -> families.add(cluster.decode(LabeledExample.class, record)
                                .getFamily()
                                .toString()));
                return examples.position(examples.assignment().iterator().next()) >= end;
            });
        }

        assertThat(families)
                .containsExactlyInAnyOrderElementsOf(
                        examples(0, REQUESTS).map(Example::family).toList());
    }

    @Test
    @Tag("clients")
    void aKilledTrainerResumesItsRoundAndPublishesOnce() throws Exception {
        String[] round = {
            "trainer.min.examples=" + REQUESTS,
            "trainer.epochs=4",
            "trainer.patience=4",
            "trainer.batch=2",
            "trainer.rate=0.003"
        };
        Path examples = folder.resolve(cluster.name("round.avro"));
        try (Releases releases = new Releases(cluster, Clock.systemUTC())) {
            // Random weights serve first, so that seconds of training are sure to beat them.
            releases.force(releases.publish(Model.untrained(Preset.COMPACT, 1)));
            publish(0, REQUESTS / 2);
            try (TaktProcess trainer = takt("trainer", round)) {
                await().atMost(PATIENCE)
                        .pollInterval(Duration.ofMillis(5))
                        .until(() -> trainer.errors().contains("Epoch 2:"));
                trainer.kill();
            }
            byte[] inHand = Files.readAllBytes(examples);

            assertThat(finishRound(round))
                    .contains("Resuming epoch", "version 2 is promoted")
                    .doesNotContain("Epoch 1:");

            // As a kill between the promotion and the end of the round leaves it.
            Files.write(examples, inHand);
            assertThat(finishRound(round)).contains("promoted already").doesNotContain("Epoch");
            assertThat(releases.catalog().serving()).isEqualTo(2);
            assertThat(releases.catalog().versions()).hasSize(2);
            assertThat(committed("trainer")).isEqualTo(REQUESTS);
        }
    }

    @Test
    void examplesDoNotCountAsNewAgainWhenTheTrainersOffsetsHaveExpired() throws Exception {
        // No example is of this source, so a round ends at once.
        Cluster trained = Cluster.of(cluster.settings()
                .with("trainer.state.dir", folder.toString())
                .with("trainer.min.examples", "4")
                .with("trainer.source", "none"));
        publish(0, 2);
        try (TrainerService trainer = new TrainerService(trained, Device.CPU, Clock.systemUTC())) {
            trainer.start();
            await().atMost(PATIENCE).until(() -> rounds(trainer) == 1);
        }
        try (Admin admin = cluster.admin()) {
            admin.deleteConsumerGroups(List.of(cluster.name("trainer"))).all().get();
        }
        publish(2, 3);

        try (TrainerService trainer = new TrainerService(trained, Device.CPU, Clock.systemUTC())) {
            trainer.start();
            assertThat(await().atMost(PATIENCE).until(() -> committed("trainer"), offset -> offset > 0))
                    .isEqualTo(4);
            publish(3, 4);
            await().atMost(PATIENCE).until(() -> rounds(trainer) == 1);
            assertThat(committed("trainer")).isEqualTo(8);
        }
    }

    private String finishRound(String... settings) {
        try (TaktProcess trainer = takt("trainer", settings).awaitReady()) {
            await().atMost(PATIENCE)
                    .until(() -> trainer.get("/metrics").body().contains("takt_trainer_rounds_total 1"));
            trainer.stop();
            return trainer.errors();
        }
    }

    private static int rounds(TrainerService trainer) {
        return trainer.counters().get("takt.trainer.rounds").intValue();
    }

    /** Two for each request. */
    private static Stream<Example> examples(int from, int to) {
        Labeler labeler = new Labeler(SolveOptions.defaults());
        return IntStream.range(from, to).mapToObj(WORK::request).flatMap(request -> labeler.label(request).stream());
    }

    private void publish(int from, int to) {
        cluster.ensureTopics(Topic.EXAMPLES);
        try (Producer<String, byte[]> producer = cluster.producer()) {
            examples(from, to)
                    .map(example -> cluster.encode(Topic.EXAMPLES, example.toAvro()))
                    .forEach(value -> producer.send(new ProducerRecord<>(cluster.topic(Topic.EXAMPLES), value)));
        }
    }

    private long committed(String group) throws Exception {
        try (Admin admin = cluster.admin()) {
            return admin
                    .listConsumerGroupOffsets(cluster.name(group))
                    .partitionsToOffsetAndMetadata()
                    .get()
                    .values()
                    .stream()
                    .mapToLong(OffsetAndMetadata::offset)
                    .sum();
        }
    }

    private TaktProcess takt(String service, String... settings) {
        Stream<String> shared = Stream.of("kafka.bootstrap.servers", "registry.url", "topics.prefix")
                .map(key -> key + "=" + cluster.settings().text(key).orElseThrow());
        Stream<String> flags = Stream.of(
                        shared, Stream.of("trainer.state.dir=" + folder, "http.port=0"), Stream.of(settings))
                .flatMap(part -> part)
                .map(setting -> "--set=" + setting);
        return TaktProcess.takt(
                folder, Map.of(), Stream.concat(Stream.of(service), flags).toArray(String[]::new));
    }
}
