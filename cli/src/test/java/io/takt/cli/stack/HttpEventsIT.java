package io.takt.cli.stack;

import static io.takt.cli.stack.TaktProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.takt.cli.embedded.SharedCluster;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.streams.web.Dashboard;
import io.takt.streams.web.Probes;
import io.takt.streams.web.WebServer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutorCompletionService;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

/** Events over HTTP, with a real broker. {@link Api} holds every answer against the OpenAPI description. */
class HttpEventsIT {
    private static final String EVENTS = "/api/events";
    private static final String JOB = "{'machine':'saw','job':'A','durationMs':60000}";
    private static final int WAITING_REQUESTS = 24;

    private final Settings settings = SharedCluster.settings().with("http.write", "true");
    private final Cluster cluster = Cluster.of(settings);

    @Test
    void aPlannerAnswersForEachEvent() throws Exception {
        try (InProcess planner = InProcess.on(
                settings,
                "planner",
                "--web-write",
                "--http-port=0",
                "--set=http.write.token=pen",
                "--set=http.timeout=30s")) {
            planner.awaitReady();
            Api api = new Api(planner.output().strip().replaceFirst(".*http=", ""), "pen");

            tellsEachOutcomeInOrder(api);
            keepsRequestsWithOneIdApart(api);
            plansAndQuotesAShop(api);
            servesWhatItDescribes(api);
        }
    }

    private void tellsEachOutcomeInOrder(Api api) {
        Api.Reply reply = api.post(EVENTS, """
                [{'machine':'press','job':'A','durationMs':60000,'due':'2131-03-05T10:00:00Z','eventId':'erp-1'},
                 {'machine':'press','job':'A','durationMs':5,'at':'2020-01-01T00:00:00Z'},
                 {'machine':'press','job':'B','durationMs':'long'},
                 {'specversion':'1.0','id':'ce-1','type':'job.started','data':{'machine':'press','job':'A'}},
                 {'type':'unpin','machine':'press','job':'A'},
                 {}]""");

        assertThat(reply.status()).isEqualTo(200);
        assertThat(reply.each("status"))
                .containsExactly("applied", "ignored", "rejected", "applied", "unchanged", "rejected");
        assertThat(reply.each("reason").get(2)).contains("durationMs");
        assertThat(reply.each("eventId")).startsWith("erp-1").contains("ce-1").doesNotHaveDuplicates();
        assertThat(stored(6)).map(ConsumerRecord::key).containsOnly("press", null);
        assertThat(api.post(EVENTS, "[]").body()).isEmpty();
        assertThat(api.post(EVENTS, "{").status()).isEqualTo(400);
    }

    private static void keepsRequestsWithOneIdApart(Api api) {
        List<CompletableFuture<Api.Reply>> replies = IntStream.range(0, 8)
                .mapToObj(job -> "{'machine':'saw','job':'J%d','durationMs':%d,'eventId':'same'}"
                        .formatted(job, job % 2 == 0 ? 1 : -1))
                .map(event ->
                        CompletableFuture.supplyAsync(() -> api.post(EVENTS, event), task -> new Thread(task).start()))
                .toList();

        for (int job = 0; job < replies.size(); job++) {
            Api.Reply reply = replies.get(job).join();
            assertThat(reply.each("job")).containsExactly("J" + job);
            assertThat(reply.each("status")).containsExactly(job % 2 == 0 ? "applied" : "rejected");
        }
    }

    private static void plansAndQuotesAShop(Api api) {
        Api.Reply reply = api.post(EVENTS, """
                [{'type':'setups','shop':'plant','timesMs':{'*':{'dark':60000}}},
                 {'shop':'plant','job':'A','on':'Saw','durationMs':60000,'family':'dark','release':'2131-03-05T08:00:00Z'},
                 {'shop':'plant','job':'B','on':'Mill','durationMs':60000,'after':['A'],'due':'2131-03-05T08:02:00Z'},
                 {'shop':'plant','job':'C','on':'Mill','durationMs':60000,'after':['unheard']},
                 {'shop':'plant','job':'D','on':'Drill','durationMs':60000},
                 {'type':'pin','shop':'plant','job':'D','start':'2131-03-06T08:00:00Z'},
                 {'type':'down','shop':'plant','on':'Mill'}]""");
        assertThat(reply.each("status")).containsOnly("applied");
        await().atMost(PATIENCE)
                .until(() -> api.get("/api/plans?machine=plant").each("down").contains("true"));
        assertThat(api.get("/api/machines?machine=plant").body().toString())
                .contains("\"jobCount\":3", "\"waitingCount\":1", "\"downCount\":1", "Drill");

        Api.Reply quote = api.post("/api/quotes", """
                {'shop':'plant','jobs':[{'job':'Q','on':'Mill','durationMs':600000,'release':'2131-03-05T08:00:00Z',
                                         'due':'2131-03-05T08:10:00Z','tardinessWeight':100}]}""");
        assertThat(quote.each("done")).containsExactly("2131-03-05T08:10:00Z");
        assertThat(quote.body().get("madeLate").findValuesAsText("job")).containsExactly("B");
        assertThat(api.post("/api/quotes", "{'shop':'plant','jobs':[{'job':'Q'}]}")
                        .status())
                .isEqualTo(400);
    }

    private static void servesWhatItDescribes(Api api) {
        await().atMost(PATIENCE).until(() -> api.get("/api/plans/press").status() == 200);

        assertThat(api.readPaths()).allSatisfy(path -> {
            Api.Reply reply = api.get(path.replace("{machine}", "press") + "?machine=press");
            assertThat(reply.status()).isEqualTo(200);
            assertThat(reply.body().toString()).isNotEqualTo("[]");
        });
        assertThat(api.get("/api/machines?machine=press").each("machine")).containsExactly("press");
        assertThat(api.get("/api/plans/drill").status()).isEqualTo(404);
        assertThat(api.get("/api/revisions").status()).isEqualTo(400);
    }

    @Test
    void saysSoWhenOutcomesAreUnavailableOrNoPlannerAnswers() {
        cluster.ensureTopics(Topic.JOBS);
        try (Page page = new Page(settings.with("http.timeout", "30s"))) {
            assertSent(page.api.post(EVENTS, JOB), "outcomes is missing");
        }
        cluster.ensureTopics(Topic.OUTCOMES);
        try (Page page = new Page(settings.with("http.timeout", "2s"))) {
            assertSent(page.api.post(EVENTS, JOB), "no planner answered within 2s");
            assertThat(page.api
                            .post("/api/quotes", "{'machine':'saw','jobs':[" + JOB + "]}")
                            .status())
                    .isEqualTo(503);
        }
        assertThat(stored(2)).hasSize(2);
    }

    @Test
    void saysWhichEventsKafkaDidNotTakeOrConfirm() {
        cluster.ensureTopics(Topic.JOBS);
        String large = "{'machine':'saw','note':'" + "x".repeat(2000) + "'}";
        try (Page page = new Page(settings.with("kafka.producer.max.request.size", "1000"))) {
            Api.Reply reply = page.api.post(EVENTS, "[" + JOB + "," + large + "," + JOB + "]");
            assertThat(reply.status()).isEqualTo(503);
            assertThat(reply.each("status")).containsExactly("sent", "unsent", "unsent");
        }
        // The producer holds the record back until it is closed.
        try (Page page =
                new Page(settings.with("kafka.producer.linger.ms", "60000").with("http.timeout", "1s"))) {
            assertThat(page.api.post(EVENTS, JOB).each("status")).containsExactly("unknown");
        }
        assertThat(stored(2)).hasSize(2);
    }

    @Test
    void servesReadersWhileWritersWaitAndAnswersTheseWhenItStops() throws Exception {
        cluster.ensureTopics(Topic.JOBS, Topic.OUTCOMES);
        CompletionService<Api.Reply> replies = new ExecutorCompletionService<>(task -> new Thread(task).start());
        try (Page page = new Page(settings.with("http.timeout", "30s"))) {
            IntStream.rangeClosed(0, WAITING_REQUESTS)
                    .forEach(request -> replies.submit(() -> page.api.post(EVENTS, JOB)));

            assertThat(replies.take().get().status()).isEqualTo(429);
            assertThat(stored(WAITING_REQUESTS)).hasSize(WAITING_REQUESTS);
            assertThat(page.api.get("/health").status()).isEqualTo(200);
            assertThat(page.api.get("/api/plans").status()).isEqualTo(200);
        }
        for (int request = 0; request < WAITING_REQUESTS; request++) {
            assertSent(replies.take().get(), "stopped before");
        }
    }

    private static void assertSent(Api.Reply reply, String reason) {
        assertThat(reply.status()).isEqualTo(202);
        assertThat(reply.each("status")).containsExactly("sent");
        assertThat(reply.each("reason").get(0)).contains(reason);
    }

    private List<ConsumerRecord<String, byte[]>> stored(int least) {
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        try (Consumer<String, byte[]> consumer = cluster.follow(Topic.JOBS)) {
            await().atMost(PATIENCE).pollInSameThread().until(() -> {
                consumer.poll(Duration.ofMillis(100)).forEach(records::add);
                return records.size() >= least;
            });
        }
        return records;
    }

    /** The page and its routes, with no planner. */
    private static final class Page implements AutoCloseable {
        private final Dashboard dashboard;
        private final WebServer server;
        private final Api api;

        Page(Settings settings) {
            dashboard = new Dashboard(Cluster.of(settings));
            server = WebServer.start(
                    WebServer.Address.of(settings, 0), new Probes(() -> true, () -> true, () -> ""), dashboard);
            dashboard.start();
            await().atMost(PATIENCE).until(dashboard::ready);
            api = new Api(server.url(), "none");
        }

        @Override
        public void close() {
            dashboard.close();
            server.close();
        }
    }
}
