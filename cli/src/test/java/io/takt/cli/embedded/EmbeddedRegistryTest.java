package io.takt.cli.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.takt.schemas.Settings;
import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.registry.RestRegistry;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmbeddedRegistryTest {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    @TempDir
    private Path folder;

    private EmbeddedRegistry registry;
    private RestRegistry client;

    @BeforeEach
    void start() {
        registry = EmbeddedRegistry.start(folder.resolve("schemas.json"), 0);
        client = new RestRegistry(Settings.of(Map.of("registry.url", registry.url())));
        client.register("jobs-value", JobEvent.getClassSchema());
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    @Test
    void itKnowsItsSchemasAfterARestart() {
        registry.close();
        registry = EmbeddedRegistry.start(folder.resolve("schemas.json"), 0);
        client = new RestRegistry(Settings.of(Map.of("registry.url", registry.url())));

        assertThat(client.byId(client.idOf("jobs-value", JobEvent.getClassSchema())))
                .isEqualTo(JobEvent.getClassSchema());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /subjects                            | 200 | ["jobs-value"]
            /subjects/jobs-value/versions        | 200 | [1]
            /subjects/jobs-value/versions/latest | 200 | "version":1
            /subjects/jobs-value/versions/2      | 404 | 40402
            /subjects/absent/versions/latest     | 404 | 40401
            /schemas/ids/2                       | 404 | 40403
            /schemas/ids/9999999999              | 404 | error_code
            /associations/resources/-/jobs       | 200 | []
            """)
    void itAnswersAsConfluentsDoes(String path, int status, String content) throws Exception {
        HttpResponse<String> response = send(HttpRequest.newBuilder(URI.create(registry.url() + path)));

        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(response.body()).contains(content);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            application/json | {"schema":"\\"int\\""} | 409
            application/json | {"schema":"{"}         | 422
            application/json | not json               | 400
            text/plain       | {"schema":"\\"int\\""} | 415
            """)
    void aBadRegistrationIsRefused(String type, String body, int status) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(registry.url() + "/subjects/jobs-value/versions"))
                .header("Content-Type", type)
                .POST(HttpRequest.BodyPublishers.ofString(body));

        assertThat(send(request).statusCode()).isEqualTo(status);
    }

    @Test
    void aTakenPortIsNamedAndTheDirectoryIsReleased() {
        int taken = URI.create(registry.url()).getPort();

        assertThatThrownBy(() -> EmbeddedCluster.start(folder.resolve("data"), taken, 0))
                .hasMessageStartingWith("cannot open port " + taken + " for Kafka");
        try (DataDirectory directory = DataDirectory.open(folder.resolve("data"))) {
            assertThatThrownBy(() -> EmbeddedCluster.start(directory.path(), 0, 0))
                    .hasMessageStartingWith("another Takt is using");
        }
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
        return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
}
