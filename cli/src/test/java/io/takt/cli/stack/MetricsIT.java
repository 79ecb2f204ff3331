package io.takt.cli.stack;

import static io.takt.cli.stack.TaktProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.takt.cli.embedded.SharedCluster;
import io.takt.cli.ops.Repository;
import io.takt.schemas.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetricsIT {
    private final Settings settings = SharedCluster.settings();
    private final List<InProcess> services = new ArrayList<>();

    @TempDir
    private Path folder;

    @AfterEach
    void stop() {
        services.forEach(InProcess::close);
    }

    @Test
    void everyServiceHasProbesAndTogetherTheyExportEveryMetricThatIsNamed() throws IOException {
        services.add(InProcess.on(settings, "planner", "--http-port=0", "--web"));
        for (String service : List.of("worker", "labeler", "trainer")) {
            services.add(InProcess.on(
                    settings, service, "--http-port=0", "--set=trainer.state.dir=" + folder.resolve("trainer")));
        }
        services.forEach(InProcess::awaitReady);
        Path jobs = Files.writeString(folder.resolve("jobs.csv"), "id,duration\na,5m\nb,2m\n");
        InProcess.on(settings, "submit", jobs.toString()).succeed();
        Set<String> named = Repository.find("\\b((?:takt|jvm)_[a-z_]+)", Repository.operatorFiles());

        await().atMost(PATIENCE).ignoreExceptionsInstanceOf(IOException.class).untilAsserted(() -> {
            Set<String> exported = new TreeSet<>();
            for (InProcess service : services) {
                assertThat(get(service, "/health")).contains("healthy");
                assertThat(get(service, "/ready")).contains("ready");
                get(service, "/metrics").lines().map(MetricsIT::name).forEach(exported::add);
            }
            assertThat(exported).containsAll(named).contains("takt_planner_lag", "takt_worker_model");
        });
    }

    /** A sample starts with its name. A histogram's own name stands only in its comments. */
    private static String name(String line) {
        return Stream.of(line.replaceFirst("^# \\w+ ", "").split("[ {]"))
                .findFirst()
                .orElse("");
    }

    private static String get(InProcess service, String path) throws IOException {
        String address = service.output().strip().replaceFirst(".* http=", "");
        try (InputStream body = URI.create(address + path).toURL().openStream()) {
            return new String(body.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
