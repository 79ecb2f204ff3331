package io.takt.cli.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.takt.cli.stack.TaktProcess;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A real Prometheus on loopback, which scrapes and evaluates twice a second. */
final class Prometheus implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern LISTENING = Pattern.compile("Listening on.* address=(127\\.0\\.0\\.1:[1-9]\\d*)\\s");

    private final TaktProcess process;
    private final Path targets;

    Prometheus(Path folder, String rules) throws IOException {
        targets = folder.resolve("targets.json");
        Files.writeString(folder.resolve("rules.yml"), rules);
        Path config = Files.writeString(folder.resolve("prometheus.yml"), """
                global: {scrape_interval: 500ms, evaluation_interval: 500ms}
                rule_files: [rules.yml]
                scrape_configs: [{job_name: takt, file_sd_configs: [{files: [targets.json], refresh_interval: 1s}]}]
                """);
        process = TaktProcess.program(
                folder,
                Map.of(),
                "prometheus",
                "--config.file=" + config,
                "--storage.tsdb.path=" + folder.resolve("series"),
                "--web.listen-address=127.0.0.1:0");
    }

    /** The series that an expression gives now. */
    JsonNode query(String expression) throws IOException {
        return get("query?query=" + URLEncoder.encode(expression, StandardCharsets.UTF_8))
                .get("result");
    }

    JsonNode rules() throws IOException {
        return get("rules").at("/groups/0/rules");
    }

    List<String> firing() throws IOException {
        return query("ALERTS{alertstate='firing'}").findValuesAsText("alertname");
    }

    /** @param addresses each a host and port */
    void scrape(List<String> addresses) throws IOException {
        JSON.writeValue(targets.toFile(), List.of(Map.of("targets", addresses)));
        await().atMost(TaktProcess.PATIENCE)
                .untilAsserted(() ->
                        assertThat(process.errors()).containsPattern(LISTENING).contains("Server is ready"));
    }

    private JsonNode get(String path) throws IOException {
        Matcher address = LISTENING.matcher(process.errors());
        assertThat(address.find()).isTrue();
        URI uri = URI.create("http://" + address.group(1) + "/api/v1/" + path);
        try (InputStream body = uri.toURL().openStream()) {
            return JSON.readTree(body).get("data");
        }
    }

    @Override
    public void close() {
        process.close();
    }
}
