package io.takt.cli.stack;

import static io.takt.cli.stack.TaktProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.takt.cli.embedded.SharedCluster;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.PlanJson;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that work against any cluster, as an operator runs them. */
class ServicesIT {
    private final Settings settings = SharedCluster.settings();

    @TempDir
    private Path folder;

    @Test
    void submittedJobsArePlannedAndWatched() throws Exception {
        String jobs = file("jobs.csv", """
                id,duration,release,due,weight
                slow,2h,2131-03-05T08:00Z,2131-03-05T10:00Z,1
                urgent,30m,2131-03-05T08:00Z,2131-03-05T08:30Z,5
                """);
        String calendar = file("calendar.json", """
                {"zone": "UTC", "breaks": [{"start": "09:00", "end": "09:15"}]}""");

        try (InProcess planner = on("planner", "--set=planner.weight.unit=1h");
                InProcess worker = on("worker", "--method=search");
                InProcess watch = on("watch", "--final")) {
            planner.awaitReady();
            worker.awaitReady();
            await().atMost(PATIENCE).until(() -> watch.errors().contains("No plan to show yet"));
            String sent = on(
                            "submit", jobs, "--machine=press", "--calendar=" + calendar, "--set=planner.weight.unit=1h")
                    .succeed();
            sendRaw("{\"machine\":\"press\",\"job\":\"\\u001b[2J\"}");

            assertThat(sent).startsWith("Sent 2 jobs for 1 machine");
            await().atMost(PATIENCE).untilAsserted(() -> {
                assertThat(watch.output()).contains("(final): 2 jobs, cost 45, optimal, by search");
                assertThat(watch.errors()).contains("rejected").doesNotContain("\u001b");
            });
        }

        String json = on("watch", "press", "--once", "--format=json").succeed();
        Plan plan = PlanJson.read(json.getBytes(StandardCharsets.UTF_8));
        assertThat(plan.jobs()).extracting(Plan.Entry::job).containsExactly("urgent", "slow");
        assertThat(plan.jobs().get(1).end()).isEqualTo(Instant.parse("2131-03-05T10:45:00Z"));
        assertThat(on("watch", "another", "--once").succeed()).isEmpty();
    }

    @Test
    void filesThatWouldOverwriteEachOthersJobsSendNothing() throws Exception {
        String first = file("first.csv", "id,duration\na,5m\n");
        String second = file("second.csv", "id,duration\na,7m\n");

        assertFails(2, "gives the same machine this id", on("submit", first, second));
        try (var admin = Cluster.of(settings).admin()) {
            assertThat(admin.listTopics().names().get())
                    .doesNotContain(Cluster.of(settings).topic(Topic.JOBS));
        }
    }

    @Test
    void aBadSettingIsNamed() {
        assertFails(2, "setting planner.freeze is 'soon'", on("planner", "--set=planner.freeze=soon"));
        assertFails(2, "absent.properties does not exist", on("worker", "--config=absent.properties"));
    }

    @Test
    void aBrokerThatDoesNotAnswerIsNamed() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            String address = "127.0.0.1:" + silent.getLocalPort();

            assertFails(
                    1,
                    "Kafka at " + address + " did not answer within 300ms",
                    InProcess.on(
                            settings.with("kafka.bootstrap.servers", address), "watch", "--set=topics.timeout=300ms"));
        }
    }

    private static void assertFails(int status, String reason, InProcess command) {
        assertThat(command.awaitExit()).as(command::errors).isEqualTo(status);
        assertThat(command.errors()).contains(reason).hasLineCount(1);
    }

    private InProcess on(String... arguments) {
        return InProcess.on(settings, arguments);
    }

    private void sendRaw(String json) throws Exception {
        Cluster cluster = Cluster.of(settings);
        try (var producer = cluster.producer()) {
            producer.send(new ProducerRecord<>(cluster.topic(Topic.JOBS), json.getBytes(StandardCharsets.UTF_8)))
                    .get();
        }
    }

    private String file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content).toString();
    }
}
