package io.takt.streams.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.EventOutcome;
import io.takt.schemas.avro.Reject;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.PlanAvro;
import io.takt.schemas.events.PlanJson;
import io.takt.schemas.events.Quality;
import io.takt.schemas.internal.FlatRecords;
import io.takt.schemas.registry.LocalRegistry;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WebServerTest {
    private static final Instant NOON = Instant.parse("2031-03-03T12:00:00Z");
    private static final Probes STARTING = new Probes(() -> true, () -> false, () -> "takt_up 1\n");

    private final Cluster cluster = Cluster.of(Settings.of(Map.of()), new LocalRegistry());
    private final Dashboard dashboard = new Dashboard(cluster);
    private WebServer server = WebServer.start(loopback(null), STARTING, dashboard);

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void servesProbesAndMetricsWithoutThePage() throws IOException {
        restart(WebServer.start(loopback(null), STARTING));
        assertThat(get("/health")).contains(" 200 ");
        assertThat(get("/ready")).contains(" 503 ");
        assertThat(get("/metrics")).contains("version=0.0.4").endsWith("takt_up 1\n");
        assertThat(get("/api/plans")).contains(" 404 ");
    }

    @Test
    void servesPlansOfEitherFormatUnderAnyName() throws IOException {
        Plan odd = plan("a/b +ü", 1, 30);
        receive(Topic.SCHEDULES, odd.machine(), PlanJson.write(odd));
        receive(Topic.SCHEDULES, "saw", cluster.encode(Topic.SCHEDULES, PlanAvro.write(plan("saw", 4, 20))));

        String json = new String(PlanJson.write(odd), UTF_8);
        assertThat(get("/api/plans/a%2Fb%20+%C3%BC")).endsWith(json);
        assertThat(get("/api/plans?machine=a%2Fb+%2B%C3%BC")).endsWith("[" + json + "]");
        assertThat(get("/api/plans")).contains(json + ",{\"machine\":\"saw\"");
        assertThat(get("/api/machines")).contains("\"modelVersion\":\"3\"", "\"jobCount\":1,\"lateCount\":1");
        assertThat(get("/api/plans/drill")).contains(" 404 ");
    }

    @Test
    void keepsABoundedHistoryAndForgetsExpiredMachines() throws IOException {
        for (int revision = 1; revision <= Board.REVISIONS_KEPT + 1; revision++) {
            receive(Topic.SCHEDULES, "saw", PlanJson.write(plan("saw", revision, 20)));
        }
        assertThat(get("/api/revisions?machine=saw")).contains("[{\"revision\":2,", "\"lowerBound\":10.0,\"gap\":1.0");
        receive(Topic.SCHEDULES, "saw", null);
        assertThat(get("/api/machines")).endsWith("\"machines\":[]}");
        assertThat(get("/api/revisions?machine=saw")).endsWith("[]");
    }

    @Test
    void listsTheNewestRejectsAndSkipsRecordsThatItCannotRead() throws IOException {
        receive(Topic.SCHEDULES, "saw", "not a plan".getBytes(UTF_8));
        receive(Topic.REJECTS, "saw", new byte[] {0, 0});
        for (int offset = 0; offset <= Board.REPORTS_KEPT; offset++) {
            Reject reject =
                    new Reject("reason " + offset, "takt.jobs", 0, (long) offset, NOON, null, null, null, null, 0);
            receive(Topic.REJECTS, null, cluster.encode(Topic.REJECTS, reject));
        }
        assertThat(get("/api/rejects"))
                .containsSubsequence("reason 50", "reason 1\"")
                .doesNotContain("reason 0");
    }

    @Test
    void listsOutcomesThatHaveAReasonAndAreNoRejects() throws IOException {
        for (String status : List.of("ignored", "rejected", "applied")) {
            String reason = status.equals("applied") ? null : "it was " + status;
            receive(
                    Topic.OUTCOMES,
                    "saw",
                    FlatRecords.json(new EventOutcome(status, reason, "saw", "a", "7", 1L, 0, 0L, NOON)));
        }

        assertThat(get("/api/notices"))
                .contains("[{\"status\":\"ignored\",\"reason\":\"it was ignored\"")
                .doesNotContain("rejected", "applied");
    }

    @Test
    void keepsOnlyThePlaceOfAPlanThatItHasNoMemoryFor() {
        List<Board.Position> asked = new ArrayList<>();
        Board board = new Board(12_300, position -> {
            asked.add(position);
            return Optional.of(plan("drill", 1, 20));
        });
        board.show(plan("saw", 1, 20), new Board.Position(0, 4));
        board.show(plan("drill", 1, 20), new Board.Position(2, 9));

        assertThat(board.summaries()).extracting(Board.Summary::jobCount).containsExactly(1, 1);
        assertThat(board.plan("saw")).contains(plan("saw", 1, 20));
        assertThat(board.plan("drill")).contains(plan("drill", 1, 20));
        assertThat(asked).containsExactly(new Board.Position(2, 9));
    }

    @Test
    void isReadOnlyAndAnswersOnlyToLoopbackNames() throws IOException {
        assertThat(get("/", "Host: localhost:8080")).contains(" 200 ", "default-src 'none'");
        assertThat(get("/api/plans", "Host: localhost.example")).contains(" 403 ");
        assertThat(request("POST /api/plans")).contains(" 405 ");
        assertThat(get("/../page.html")).contains(" 404 ");
    }

    @Test
    void asksForTheTokenOnEverythingButProbes() throws IOException {
        restart(WebServer.start(loopback("open sesame"), STARTING, dashboard));
        String basic = Base64.getEncoder().encodeToString("me:open sesame".getBytes(UTF_8));
        assertThat(get("/")).contains(" 401 ", "Basic realm");
        assertThat(get("/api/plans", "Authorization: Bearer open")).contains(" 401 ");
        assertThat(get("/api/plans", "Authorization: Bearer open sesame")).contains(" 200 ");
        assertThat(get("/", "Authorization: Basic " + basic, "Host: planner.example"))
                .contains(" 200 ");
        assertThat(get("/health")).contains(" 200 ");
    }

    @Test
    void refusesToLeaveLoopbackWithoutATokenOrToShareAPort() {
        assertThatThrownBy(() ->
                        WebServer.start(new WebServer.Address("0.0.0.0", 0, Optional.of(" ")), STARTING, dashboard))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("http.token");
        assertThatThrownBy(() ->
                        WebServer.start(new WebServer.Address("127.0.0.1", server.port(), Optional.empty()), STARTING))
                .hasMessageContaining("--http-port");
    }

    private static WebServer.Address loopback(String token) {
        return new WebServer.Address("127.0.0.1", 0, Optional.ofNullable(token));
    }

    private static Plan plan(String machine, long revision, double cost) {
        Quality quality = new Quality("auto", "3", OptionalDouble.of(10), Duration.ZERO, List.of());
        Plan.Entry late = new Plan.Entry("A", NOON, NOON.plusSeconds(60), NOON, cost, false, false);
        return new Plan(machine, revision, true, NOON, cost, quality, false, List.of(late), List.of());
    }

    private void restart(WebServer next) {
        server.close();
        server = next;
    }

    private void receive(Topic topic, String key, byte[] value) {
        dashboard.show(new ConsumerRecord<>(cluster.topic(topic), 0, 0, key, value));
    }

    private String get(String path, String... headers) throws IOException {
        return request("GET " + path, headers);
    }

    private String request(String line, String... headers) throws IOException {
        return RawHttp.request(server, line, new byte[0], headers);
    }
}
