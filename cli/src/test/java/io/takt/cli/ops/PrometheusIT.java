package io.takt.cli.ops;

import static io.takt.cli.stack.TaktProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.takt.cli.Finished;
import io.takt.cli.embedded.EmbeddedCluster;
import io.takt.cli.stack.TaktProcess;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The alerts and the dashboard, under Prometheus itself. */
@Tag("clients")
class PrometheusIT {
    private static final List<Path> ALERTS = Repository.files("ops/prometheus/alerts.yml");

    private final List<TaktProcess> services = new ArrayList<>();

    @TempDir
    private Path folder;

    @AfterEach
    void stop() {
        services.forEach(TaktProcess::close);
    }

    @Test
    void everyAlertPassesItsCasesUnderPromtool() throws Exception {
        List<Path> cases = Repository.files("ops/prometheus/alerts.test.yml");

        Finished run = Finished.process(
                new ProcessBuilder("promtool", "test", "rules", cases.get(0).toString()));

        assertThat(run.status()).as(run.out() + run.err()).isZero();
        assertThat(Repository.find("alertname: (\\w+)", cases)).isEqualTo(Repository.find("alert: (\\w+)", ALERTS));
    }

    @Test
    void everyQueryFindsItsSeriesInARunningStackAndLosingKafkaRaisesAnAlert() throws Exception {
        // promtool checks how long each alert waits.
        String rules = Repository.read(ALERTS.get(0)).replaceAll("(?m)^ +for: .*\\n", "");
        try (Prometheus prometheus = new Prometheus(folder, rules)) {
            try (EmbeddedCluster cluster = EmbeddedCluster.start(folder.resolve("cluster"), 0, 0)) {
                prometheus.scrape(startServices(cluster));
                await().atMost(PATIENCE)
                        .untilAsserted(
                                () -> assertThat(prometheus.query("takt_ready == 1 and takt_kafka_reachable == 1"))
                                        .hasSameSizeAs(services));
                Path jobs = Files.writeString(folder.resolve("jobs.csv"), "id,duration\na,5m\nb,2m\n");
                Finished submit = Finished.takt(
                        "submit",
                        jobs,
                        "--bootstrap-server=" + cluster.bootstrapServers(),
                        "--registry-url=" + cluster.registryUrl());
                assertThat(submit.status()).as(submit.err()).isZero();

                await().atMost(PATIENCE).untilAsserted(() -> assertAllIsSeen(prometheus));
            }

            await().atMost(PATIENCE).untilAsserted(() -> {
                assertThat(prometheus.firing()).contains("TaktKafkaUnreachable", "TaktNotReady");
                assertThat(prometheus.query("ALERTS{alertname='TaktKafkaUnreachable'}"))
                        .hasSameSizeAs(services);
            });
        }
    }

    /** Returns their addresses. */
    private List<String> startServices(EmbeddedCluster cluster) {
        Map<String, String> settings = Map.of(
                "TAKT_KAFKA_BOOTSTRAP_SERVERS", cluster.bootstrapServers(),
                "TAKT_REGISTRY_URL", cluster.registryUrl());
        for (String service : List.of("planner", "worker", "labeler", "trainer")) {
            services.add(TaktProcess.takt(folder, settings, service, "--http-port=0"));
        }
        return services.stream()
                .map(service -> URI.create(service.awaitReady().address("http")).getAuthority())
                .toList();
    }

    private static void assertAllIsSeen(Prometheus prometheus) throws IOException {
        assertThat(prometheus.query("takt_planner_gap_count > 0")).isNotEmpty();
        Path dashboard = Repository.files("ops/grafana/dashboard.json").get(0);
        for (String panel : new ObjectMapper().readTree(dashboard.toFile()).findValuesAsText("expr")) {
            assertThat(prometheus.query(panel.replace("$__rate_interval", "1m")))
                    .as(panel)
                    .isNotEmpty();
        }
        // Without its threshold, an alert's query has a value in a healthy stack too.
        for (String alert : Repository.find("expr: (.*) (?:>|==) [\\d.]+", ALERTS)) {
            assertThat(prometheus.query(alert)).as(alert).isNotEmpty();
        }
        assertThat(prometheus.rules().findValuesAsText("health")).containsOnly("ok");
        assertThat(prometheus.firing())
                .doesNotContain("TaktNoPlanner", "TaktKafkaUnreachable", "TaktStalled", "TaktNotReady");
    }
}
