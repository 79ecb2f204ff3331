package io.takt.cli.stack;

import static io.takt.cli.stack.TaktProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it has neither nice nor ps")
@Tag("clients")
class DevLearnIT {
    @TempDir
    private Path folder;

    @Test
    void learningRunsAtTheLowestPriorityAndEndsWithItsParent() throws Exception {
        try (TaktProcess dev = TaktProcess.takt(
                folder,
                Map.of(),
                "dev",
                "--learn",
                "--data-dir=" + folder.resolve("data"),
                "--port=0",
                "--registry-port=0",
                "--http-port=0",
                "--method=rule",
                "--set=dev.requests=1")) {
            List<ProcessHandle> children = dev.awaitReady().children();
            try {
                assertThat(children).hasSize(2);
                assertThat(dev.get("/").body()).contains("Takt");
                awaitAnExample(dev);
                for (ProcessHandle child : children) {
                    assertThat(ps("nice", child)).isEqualTo("19");
                }

                dev.kill();

                // An orphan stays listed as a zombie until something reaps it.
                await().atMost(PATIENCE)
                        .pollInterval(Duration.ofMillis(500))
                        .until(() -> children.stream()
                                .allMatch(child -> ps("stat", child).matches("|Z.*")));
            } finally {
                children.forEach(ProcessHandle::destroyForcibly);
            }
        }
    }

    private static void awaitAnExample(TaktProcess dev) {
        Cluster cluster = Cluster.of(Settings.of(
                Map.of("kafka.bootstrap.servers", dev.address("kafka"), "registry.url", dev.address("registry"))));
        try (var examples = cluster.follow(Topic.EXAMPLES)) {
            await().atMost(PATIENCE)
                    .pollInSameThread()
                    .until(() -> !examples.poll(Duration.ofSeconds(1)).isEmpty());
        }
    }

    private String ps(String column, ProcessHandle process) {
        try (TaktProcess ps =
                TaktProcess.program(folder, Map.of(), "ps", "-o", column + "=", "-p", String.valueOf(process.pid()))) {
            ps.awaitExit();
            return ps.output().strip();
        }
    }
}
