package io.takt.cli.faults;

import static io.takt.cli.stack.TaktProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.takt.cli.stack.TaktProcess;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Plans;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("clients")
class DevRestartIT {
    @TempDir
    private Path folder;

    @Test
    void aShortSoakPassesAndEndsWithACleanStop() throws Exception {
        Path kept = folder.resolve("soak");
        try (TaktProcess soak = TaktProcess.takt(
                folder,
                Map.of(),
                "bench",
                "soak",
                "--kills=2",
                "--max-wait=1s",
                "--ready-within=3m",
                "--keep=" + kept,
                "--set=worker.method=search",
                "--set=worker.time.limit=20ms")) {
            assertThat(soak.succeed()).contains("Kills: 2", "in 2 restarts", "exactly once");
        }

        assertThat(Files.readString(kept.resolve("stack-1/dev.log")))
                .doesNotContain("\tat ", "Could not stop", "Gave up", "hanging");
        assertThat(kept.resolve("stack-1/data/kafka/.kafka_cleanshutdown")).exists();
    }

    /** Takt 0.1.0 was killed under load, started 12 s later, never got ready, and was killed again. */
    @Test
    void aDataDirectoryThatTheFirstReleaseLeftStuckComesBackWithEveryJob() throws Exception {
        unzip("/fixtures/stuck-0.1.0.zip");
        // As a kill while the registry is being saved leaves it.
        Files.writeString(folder.resolve("data/schemas.json.new"), "{\"format\": 1, \"entr");
        try (TaktProcess dev = TaktProcess.takt(
                folder,
                Map.of(),
                "dev",
                "--data-dir=" + folder.resolve("data"),
                "--port=0",
                "--registry-port=0",
                "--http-port=0",
                "--method=search",
                "--time-limit=20ms")) {
            dev.awaitReady();
            Cluster cluster = Cluster.of(Settings.of(
                    Map.of("kafka.bootstrap.servers", dev.address("kafka"), "registry.url", dev.address("registry"))));

            awaitPlansOf(submitted(cluster), cluster);
            assertThat(dev.errors()).contains("Ended a hanging transaction");
        }
    }

    private static List<String> submitted(Cluster cluster) throws IOException {
        List<String> jobs = new ArrayList<>();
        try (Consumer<String, byte[]> events = cluster.follow(Topic.JOBS)) {
            long count = events.endOffsets(events.assignment()).values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
            while (jobs.size() < count) {
                for (var record : events.poll(Duration.ofMillis(100))) {
                    JsonNode event = new ObjectMapper().readTree(record.value());
                    jobs.add(event.path("job").asText());
                }
            }
        }
        assertThat(jobs).hasSizeGreaterThan(100);
        return jobs;
    }

    private static void awaitPlansOf(List<String> jobs, Cluster cluster) {
        Map<String, Plan> latest = new HashMap<>();
        List<Plan> outOfOrder = new ArrayList<>();
        try (Consumer<String, byte[]> schedules = cluster.follow(Topic.SCHEDULES)) {
            await().atMost(PATIENCE).pollInSameThread().untilAsserted(() -> {
                for (var record : schedules.poll(Duration.ofMillis(100))) {
                    Plan plan = Plans.read(cluster, record);
                    Plan before = latest.put(plan.machine(), plan);
                    if (before != null && before.revision() >= plan.revision()) {
                        outOfOrder.add(plan);
                    }
                }
                assertThat(latest.values().stream()
                                .flatMap(plan -> plan.jobs().stream())
                                .map(Plan.Entry::job))
                        .containsExactlyInAnyOrderElementsOf(jobs);
            });
        }
        assertThat(outOfOrder).isEmpty();
    }

    private void unzip(String resource) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(getClass().getResourceAsStream(resource))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = folder.resolve("data").resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip, file);
            }
        }
    }
}
