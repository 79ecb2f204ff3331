package io.takt.streams.web;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.events.Limits;
import io.takt.schemas.registry.LocalRegistry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who and what gets as far as Kafka. The dashboard is never started, so a request that passes every guard hears that. */
class WritingTest {
    private static final String JSON = "Content-Type: application/json";
    private static final String EVENT = "{\"machine\":\"saw\",\"job\":\"A\",\"durationMs\":1}";
    private static final String PASSED = "starting or stopping";

    private WebServer server;

    @AfterEach
    void stop() {
        if (server != null) {
            server.close();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            http.port=0                                            | off
            http.write.token=pen                                   | off
            http.write=false http.write.token=pen                  | off
            http.write=true                                        | open
            http.write=true http.write.token=pen                   | token
            http.write=auto                                        | open
            http.write=auto http.token=eye                         | off
            http.write=auto http.token=eye http.write.token=pen    | token
            """)
    void isOnOnlyWhereItIsAskedForAndGuarded(String settings, String writing) throws IOException {
        start(settings);

        assertThat(RawHttp.request(server, "GET /api/machines", new byte[0], "Authorization: Bearer eye"))
                .contains("\"writing\":\"" + writing + "\"");
        assertThat(post(EVENT, JSON, "Authorization: Bearer pen"))
                .contains(writing.equals("off") ? List.of(" 405 ", "Allow: GET, HEAD", "read-only") : List.of(PASSED));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            http.write=true http.token=eye                      | set http.write.token too
            http.write=auto http.token=eye http.write.token=eye | the same as http.token
            http.write=true http.host=0.0.0.0                   | set http.token too
            http.write=yes                                      | one of true, false, auto
            http.timeout=5m                                     | from 1ms to 30s
            """)
    void refusesToStartOnSettingsThatAreUnsafeOrWrong(String settings, String reason) {
        assertThatThrownBy(() -> start(settings))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void takesOnlyItsOwnTokenAndNeverAsAPassword() throws IOException {
        start("http.write=true http.token=eye http.write.token=pen");

        assertThat(post(EVENT, JSON)).contains(" 401 ", "Bearer realm").doesNotContain("Basic");
        assertThat(post(EVENT, JSON, "Authorization: Bearer eye")).contains(" 403 ", "only allows reading");
        assertThat(post(EVENT, JSON, "Authorization: Bearer pin")).contains(" 403 ", "not the token");
        assertThat(post(EVENT, JSON, basic("eye"))).contains(" 403 ");
        assertThat(post(EVENT, JSON, basic("pen"))).contains(" 401 ");
        assertThat(post(EVENT, JSON, "Authorization: Bearer pen", "Host: planner.example"))
                .contains(PASSED);
        assertThat(RawHttp.request(server, "GET /api/plans", new byte[0], "Authorization: Bearer pen"))
                .contains(" 200 ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Host: localhost:80, Origin: http://localhost:80, Sec-Fetch-Site: same-origin         | 503
            Host: localhost:80, Origin: http://localhost:80                                      | 503
            Host: localhost:80, Origin: http://localhost:81                                      | 403
            Host: localhost:80, Origin: null                                                     | 403
            Host: localhost:80, Sec-Fetch-Site: same-site                                        | 403
            Host: localhost:80, Sec-Fetch-Site: cross-site                                       | 403
            Host: other.example, Origin: http://other.example                                    | 403
            Host: localhost:80, X-Forwarded-For: 192.0.2.1                                       | 403
            Host: localhost:80, Origin: https://proxy.example, Sec-Fetch-Site: same-origin       | 403
            """)
    void withoutATokenTakesEventsOnlyFromThisMachineAndItsOwnPage(String headers, int status) throws IOException {
        start("http.write=true");

        assertThat(post(EVENT, (headers + ", " + JSON).split(", ", -1))).contains(" " + status + " ");
    }

    @Test
    void givesAnotherSiteNoWayInEvenWithTheToken() throws IOException {
        start("http.write=true http.write.token=pen");
        String token = "Authorization: Bearer pen";
        String host = "Host: localhost";
        String origin = "Origin: https://other.example";

        assertThat(post(EVENT, JSON, token, host, origin)).contains(" 403 ");
        assertThat(post(EVENT, JSON, token, host, origin, "Sec-Fetch-Site: same-origin"))
                .as("its own page behind a proxy")
                .contains(PASSED);
        assertThat(post(EVENT, token)).contains(" 415 ");
        assertThat(post(EVENT, token, "Content-Type: text/plain; application/json"))
                .contains(" 415 ");
        assertThat(RawHttp.request(server, "OPTIONS /api/events", new byte[0], origin))
                .contains(" 405 ", "Allow: POST")
                .doesNotContainIgnoringCase("Access-Control");
    }

    @Test
    void letsAReaderAskForAQuoteThoughWritingIsOff() throws IOException {
        start("http.token=eye");
        byte[] empty = "{\"shop\":\"plant\",\"jobs\":[]}".getBytes(UTF_8);
        String route = "POST /api/quotes";

        assertThat(RawHttp.request(server, route, empty, JSON, basic("eye"))).contains(" 400 ", "jobs has 0 entries");
        assertThat(RawHttp.request(server, route, empty, JSON)).contains(" 401 ");
        assertThat(RawHttp.request(server, route, empty, basic("eye"))).contains(" 415 ");
        assertThat(RawHttp.request(server, route, empty, JSON, basic("eye"), "Sec-Fetch-Site: cross-site"))
                .contains(" 403 ");
    }

    @Test
    void refusesABodyThatIsBrokenOrTooLargeAsAWhole() throws IOException {
        start("http.write=true");

        assertThat(post("", JSON)).contains(" 400 ", "not a JSON object");
        assertThat(post("[" + EVENT + ",\n{", JSON)).contains(" 400 ", "line 2");
        assertThat(post("[" + EVENT + ",7]", JSON)).contains(" 400 ", "event 2 is not a JSON object");
        assertThat(post(EVENT + EVENT, JSON)).contains(" 400 ", "in one list");
        assertThat(RawHttp.request(server, "POST /api/events", EVENT.getBytes(UTF_16), JSON))
                .contains(" 400 ", "UTF-8");
        assertThat(post("[" + "{},".repeat(RequestBody.MAX_EVENTS) + "{}]", JSON))
                .contains(" 413 ", "5000 events");
        assertThat(post("{\"note\":\"" + "x".repeat(Limits.EVENT_BYTES) + "\"}", JSON))
                .contains(" 413 ", "event 1 has");
        assertThat(post(" ".repeat(3 * RequestBody.MAX_BYTES), JSON)).contains(" 413 ", "in parts");
    }

    @Test
    void keepsEachEventsOwnBytes() {
        String first = "{ \"job\":\"größe\", \"job\":1.50, \"on\":[{\"}\":1}] }";

        assertThat(RequestBody.events(("\uFEFF [" + first + " ,\n{}]").getBytes(UTF_8)))
                .containsExactly(first.getBytes(UTF_8), "{}".getBytes(UTF_8));
    }

    @Test
    void describesExactlyTheRoutesThatItServes() throws IOException {
        start("http.write=true");
        String answer = RawHttp.request(server, "GET /api/openapi.json", new byte[0]);
        JsonNode paths = new ObjectMapper()
                .readTree(answer.substring(answer.indexOf("\r\n\r\n")))
                .get("paths");

        List<String> described = new ArrayList<>();
        paths.properties()
                .forEach(path -> path.getValue().properties().forEach(operation -> {
                    JsonNode security = operation.getValue().path("security");
                    String right = security.isMissingNode() ? "READ" : security.isEmpty() ? "NONE" : "WRITE";
                    described.add(operation.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey() + " " + right);
                }));
        assertThat(server.routes())
                .map(route -> route.method() + " " + route.path() + " " + route.right())
                .containsExactlyInAnyOrderElementsOf(described);
    }

    private void start(String pairs) {
        Map<String, String> values = new HashMap<>(Map.of("http.port", "0"));
        Stream.of(pairs.split(" ", -1)).map(pair -> pair.split("=", 2)).forEach(pair -> values.put(pair[0], pair[1]));
        Settings settings = Settings.of(values);
        server = WebServer.start(
                WebServer.Address.of(settings, 0),
                new Probes(() -> true, () -> true, () -> ""),
                new Dashboard(Cluster.of(settings, new LocalRegistry())));
    }

    private static String basic(String password) {
        return "Authorization: Basic " + Base64.getEncoder().encodeToString(("me:" + password).getBytes(UTF_8));
    }

    private String post(String body, String... headers) throws IOException {
        return RawHttp.request(server, "POST /api/events", body.getBytes(UTF_8), headers);
    }
}
