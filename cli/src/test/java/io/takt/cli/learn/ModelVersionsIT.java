package io.takt.cli.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.takt.cli.Finished;
import io.takt.cli.embedded.SharedCluster;
import io.takt.core.SolveOptions;
import io.takt.core.generate.PaperCase;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.ModelChunk;
import io.takt.schemas.avro.ModelManifest;
import io.takt.schemas.avro.ModelRecord;
import io.takt.schemas.models.ModelReader;
import io.takt.schemas.models.ModelWriter;
import io.takt.streams.models.ModelFollower;
import io.takt.trainer.Releases;
import io.takt.umsnn.Device;
import io.takt.umsnn.Model;
import io.takt.umsnn.Pipeline;
import io.takt.umsnn.Preset;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelVersionsIT {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final ModelWriter.Description ANY = new ModelWriter.Description(1, "compact", "", Map.of());

    /** Each seek and each close waits out the fetch in flight. */
    private final Settings settings =
            SharedCluster.settings().with("models.keep", "2").with("kafka.consumer.fetch.max.wait.ms", "20");

    private final Cluster cluster = Cluster.of(settings);
    private final Releases releases = new Releases(cluster, Clock.systemUTC());
    private final ModelWriter writer = new ModelWriter(cluster, Clock.systemUTC());

    @AfterEach
    void close() {
        releases.close();
        cluster.close();
    }

    @Test
    void theCommandsPromoteOnlyAWinnerUnlessForced(@TempDir Path folder) throws IOException {
        Path weak = Files.write(folder.resolve("weak.model"), model(1).toBytes());

        assertThat(takt(0, "publish", weak.toString())).contains("version 1");
        assertThat(takt(1, "promote", "1")).contains("does not beat the serving model", "--force");
        assertThat(takt(0, "list")).containsPattern("bundled +serving");
        assertThat(takt(0, "promote", "1", "--force")).contains("promoted");
        assertThat(takt(0, "list")).containsPattern("1 +serving +compact");
        assertThat(takt(0, "rollback")).contains("bundled serves again");
        assertThat(takt(2, "rollback")).contains("none to return to");
        assertThat(takt(2, "promote", "7")).contains("no model version 7");
        assertThat(takt(
                        2,
                        "publish",
                        Files.writeString(folder.resolve("text"), "no weights").toString()))
                .contains("not a Takt model");
    }

    @Test
    void aLargeFileTravelsInChunksAndOldVersionsAreCleanedUp() {
        byte[] large = new byte[1_300_000];
        new Random(1).nextBytes(large);
        writer.promote(writer.publish(large, ANY), 0);
        Stream.of(2, 3, 4).forEach(seed -> releases.publish(model(seed)));

        try (ModelReader reader = new ModelReader(cluster)) {
            assertThat(reader.catchUp().versions())
                    .map(ModelManifest::getVersion)
                    .containsExactly(1, 3, 4);
            assertThat(reader.catalog().manifest(1).getChunks()).isEqualTo(3);
            assertThat(reader.fetch(1)).isEqualTo(large);
        }
        assertThat(releases.publish(model(4))).isEqualTo(4);
        assertThatThrownBy(() -> writer.promote(4, 3)).hasMessageContaining("promoted meanwhile");
    }

    @Test
    void aCorruptPartialOrIncompatibleModelIsRefusedAndTheOldOneKeepsServing() {
        releases.force(releases.publish(model(1)));
        try (ModelFollower running = new ModelFollower(cluster, Device.CPU)) {
            running.start();
            assertThat(running.version()).isEqualTo("1");

            int corrupt = releases.publish(model(2));
            overwriteChunk(corrupt, new ModelRecord(new ModelChunk(ByteBuffer.allocate(9))));
            assertRefused(corrupt, running);

            int partial = releases.publish(model(3));
            overwriteChunk(partial, null);
            assertRefused(partial, running);

            byte[] future = ByteBuffer.wrap(model(4).toBytes())
                    .putInt(8, Model.FORMAT + 1)
                    .array();
            assertRefused(writer.publish(future, ANY), running);

            // A solve that holds the old model across the change still runs.
            int slots = running.withPipeline(old -> {
                releases.force(releases.publish(model(5)));
                await().atMost(PATIENCE).until(() -> running.version().equals("5"));
                return old.greedy()
                        .solve(PaperCase.of(1).generate(20, 1), SolveOptions.within(PATIENCE))
                        .schedule()
                        .slots()
                        .size();
            });
            assertThat(slots).isEqualTo(20);
        }
    }

    @Test
    void aNewWorkerPassesOverAPromotedModelThatIsUnsound() {
        releases.force(releases.publish(model(1)));
        writer.promote(writer.publish(new byte[] {1, 2, 3}, ANY), 1);

        try (ModelFollower follower = new ModelFollower(cluster, Device.CPU)) {
            follower.start();

            assertThat(follower.withPipeline(Pipeline::modelVersion)).isEqualTo("1");
        }
    }

    private void assertRefused(int version, ModelFollower follower) {
        long before = refusals(follower);
        writer.promote(version, 1);

        await().atMost(PATIENCE).until(() -> refusals(follower) > before);
        assertThat(follower.withPipeline(Pipeline::modelVersion)).isEqualTo("1");
        writer.rollBack();
    }

    private static long refusals(ModelFollower follower) {
        return follower.counters().get("takt.models.refusals").longValue();
    }

    private void overwriteChunk(int version, ModelRecord chunk) {
        String key = "chunk/" + releases.catalog().manifest(version).getSha256() + "/0";
        try (Producer<String, byte[]> producer = cluster.producer()) {
            byte[] value = chunk == null ? null : cluster.encode(Topic.MODELS, chunk);
            producer.send(new ProducerRecord<>(cluster.topic(Topic.MODELS), key, value));
        }
    }

    private static Model model(long seed) {
        return Model.untrained(Preset.COMPACT, seed);
    }

    private String takt(int status, String... arguments) {
        Stream<String> address = Stream.of(
                        "kafka.bootstrap.servers", "kafka.consumer.fetch.max.wait.ms", "registry.url", "topics.prefix")
                .map(key -> "--set=" + key + "=" + settings.text(key).orElseThrow());

        Finished finished = Finished.takt(Stream.of(Stream.of("models"), Stream.of(arguments), address)
                .flatMap(part -> part)
                .toArray());

        assertThat(finished.status()).as(finished.err()).isEqualTo(status);
        return finished.out() + finished.err();
    }
}
