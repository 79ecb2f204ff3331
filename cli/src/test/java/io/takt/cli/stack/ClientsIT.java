package io.takt.cli.stack;

import static io.takt.cli.stack.TaktProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.takt.cli.embedded.SharedCluster;
import io.takt.schemas.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Other people's clients, and the programs under examples/, against a real planner and worker. */
@Tag("clients")
class ClientsIT {
    private static final Path EXAMPLES = Path.of("../examples").toAbsolutePath().normalize();

    private final Settings settings = SharedCluster.settings();
    private final String brokers = settings.text("kafka.bootstrap.servers", "");
    private final String registry = settings.text("registry.url", "");
    private final String prefix = settings.text("topics.prefix", "");
    private final Map<String, String> environment = Map.of(
            "TAKT_KAFKA_BOOTSTRAP_SERVERS", brokers, "TAKT_REGISTRY_URL", registry, "TAKT_TOPICS_PREFIX", prefix);
    private List<InProcess> services = List.of();

    @TempDir
    private Path folder;

    @AfterEach
    void stop() {
        services.forEach(InProcess::close);
    }

    @Test
    void javaAndConfluentsJavaScriptClientReadEachOthersJobs() {
        start("avro");

        run("node", EXAMPLES.resolve("javascript/submit.js").toString(), "press", "from-js");
        assertNineMinutes(java("ReadPlan.java", "press", "from-js"), "from-js");

        java("SubmitJob.java", "press", "from-java");
        String plans = run("node", EXAMPLES.resolve("javascript/read-plan.js").toString(), "press", "from-java");
        assertNineMinutes(plans, "from-java");
        assertNineMinutes(plans, "from-js");
    }

    @Test
    void jsonFromKcatYieldsAFinalPlanWithNoFurtherEvent() throws IOException {
        start("json");
        // Unkeyed, keyed by librdkafka's own partitioner, and put on a partition by hand: all one machine.
        send("{'machine':'press','job':'a','durationMs':600000,'due':'2020-01-01T00:00:00Z','tardinessWeight':1}");
        send("{'machine':'press','job':'b','durationMs':60000,'due':1577836800000,'tardinessWeight':1}", "-k", "press");
        send("not an event", "-p", "0");
        send("{'machine':'press','job':'c','durationMs':120000,'due':1577836800000,'tardinessWeight':1}", "-p", "1");

        await().atMost(PATIENCE).untilAsserted(() -> {
            String plans = run("kcat", "-C", "-q", "-e", "-b", brokers, "-t", prefix + "schedules");
            JsonNode plan = new ObjectMapper().readTree(plans.lines().reduce("{}", (earlier, later) -> later));

            assertThat(plan.path("final").asBoolean()).isTrue();
            assertThat(plan.path("jobs").findValuesAsText("job")).containsExactly("b", "c", "a");
        });
        assertThat(run("kcat", "-C", "-q", "-c", "1", "-b", brokers, "-t", prefix + "rejects", "-f", "%S"))
                .isNotBlank();
    }

    private static void assertNineMinutes(String plans, String job) {
        String[] slot = plans.lines()
                .filter(line -> line.startsWith("  " + job + " "))
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new AssertionError(job + " is not in " + plans))
                .strip()
                .split(" ");
        assertThat(Duration.between(Instant.parse(slot[1]), Instant.parse(slot[2])))
                .hasMinutes(9);
    }

    private void start(String format) {
        services = List.of(
                InProcess.on(settings, "planner", "--schedule-format=" + format),
                InProcess.on(settings, "worker", "--method=search"));
        services.forEach(InProcess::awaitReady);
    }

    private void send(String event, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("event.json"), event.replace('\'', '"'));
        List<String> command = new ArrayList<>(List.of("kcat", "-P", "-b", brokers, "-t", prefix + "jobs"));
        command.addAll(List.of(options));
        command.add(file.toString());
        run(command.toArray(String[]::new));
    }

    private String java(String source, String... arguments) {
        String file = EXAMPLES.resolve("java").resolve(source).toString();
        try (TaktProcess process = TaktProcess.java(folder, environment, file, arguments)) {
            return process.succeed();
        }
    }

    private String run(String... command) {
        try (TaktProcess process = TaktProcess.program(folder, environment, command)) {
            return process.succeed();
        }
    }
}
