package io.takt.cli.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.takt.cli.embedded.SharedCluster;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.internal.ReleasedSchemas;
import io.takt.schemas.registry.RestRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A site whose login may register nothing, and may not read schema 9999. */
class RegistryIT {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final Settings admin = SharedCluster.settings();
    private final String prefix = admin.text("topics.prefix", "");
    private HttpServer guard;
    private Settings readOnly;

    @BeforeEach
    void start() throws IOException {
        guard = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        guard.createContext("/", this::forward);
        guard.start();
        readOnly = admin.with(
                "registry.url", "http://127.0.0.1:" + guard.getAddress().getPort());
    }

    @AfterEach
    void stop() {
        guard.stop(0);
    }

    @Test
    void schemasRegisteredByHandAreEnoughAndAForbiddenOneStopsNothing(@TempDir Path folder) throws Exception {
        for (String line : InProcess.on(admin, "schemas", "--request").succeed().split("\\R", -1)) {
            String[] parts = line.split(" ", 2);
            if (parts.length == 2 && !parts[0].endsWith("jobs-value")) {
                byte[] body = parts[1].getBytes(UTF_8);
                assertThat(ask("POST", "/subjects/" + parts[0] + "/versions", body)
                                .statusCode())
                        .isEqualTo(200);
            }
        }
        new RestRegistry(admin)
                .register(
                        prefix + "jobs-value",
                        ReleasedSchemas.before(JobEvent.getClassSchema()).orElseThrow());
        Path jobs = Files.writeString(folder.resolve("jobs.csv"), """
                job,minutes,due
                today,5,2031-03-03T08:00:00Z
                early,5,1970-01-23T08:00:00Z
                """);

        try (InProcess planner = InProcess.on(readOnly, "planner");
                Cluster cluster = Cluster.of(admin);
                Producer<String, byte[]> producer = cluster.producer()) {
            planner.awaitReady();
            byte[] forbidden = {0, 0, 0, 0x27, 0x0f, 0};
            producer.send(new ProducerRecord<>(cluster.topic(Topic.JOBS), "default", forbidden))
                    .get();

            InProcess.on(readOnly, "submit", "--wait", jobs.toString()).succeed();
        }
    }

    @Test
    void aWorkerThatCannotWriteItsAnswersSaysSoAtItsStart() {
        InProcess worker = InProcess.on(readOnly, "worker", "--method=search");

        assertThat(worker.awaitExit()).isNotZero();
        assertThat(worker.errors()).contains("HTTP 403", "takt schemas " + prefix + "solutions-value");
    }

    private void forward(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            byte[] body = exchange.getRequestBody().readAllBytes();
            if (path.endsWith("/versions") || path.endsWith("/ids/9999")) {
                exchange.sendResponseHeaders(403, -1);
                return;
            }
            HttpResponse<byte[]> answer = ask(exchange.getRequestMethod(), path, body);
            exchange.sendResponseHeaders(answer.statusCode(), answer.body().length);
            exchange.getResponseBody().write(answer.body());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private HttpResponse<byte[]> ask(String method, String path, byte[] body) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(admin.text("registry.url", "") + path))
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                .build();
        return HTTP.send(request, HttpResponse.BodyHandlers.ofByteArray());
    }
}
