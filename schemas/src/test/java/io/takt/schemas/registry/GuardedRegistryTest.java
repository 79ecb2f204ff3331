package io.takt.schemas.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import io.takt.schemas.events.Terms;
import io.takt.schemas.internal.EventReader;
import io.takt.schemas.internal.EventWriter;
import io.takt.schemas.internal.Reading;
import io.takt.schemas.internal.ReleasedSchemas;
import io.takt.schemas.internal.TopicSchemas;
import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Takt's client against a registry behind access control or a proxy. */
class GuardedRegistryTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String JOBS = "takt.jobs-value";
    private static final Schema RELEASED =
            ReleasedSchemas.before(JobEvent.getClassSchema()).orElseThrow();
    private static final Instant EIGHT = Instant.parse("2031-03-03T08:00:00Z");
    private static final Event SUBMIT =
            new Event.Submit("m", "a", Terms.tardiness(Duration.ofMinutes(1), EIGHT, 2), EIGHT);
    private static final Reading READ = new Reading.Events(List.of(SUBMIT), null);

    private final LocalRegistry schemas = new LocalRegistry();
    private final AtomicInteger requests = new AtomicInteger();
    private volatile Predicate<String> barred = request -> false;
    private volatile int status;
    private HttpServer server;
    private Settings settings;

    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", this::answer);
        server.start();
        String url = "http://127.0.0.1:" + server.getAddress().getPort();
        settings = Settings.of(Map.of("registry.url", url, "registry.patience", "0", "registry.timeout", "30s"));
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void aForbiddenIdRejectsOnlyItsOwnRecords() {
        byte[] good = event();
        byte[] forbidden = good.clone();
        forbidden[4] = 77;
        EventReader reader = new EventReader(Cluster.of(settings));
        bar(403, request -> request.contains("/ids/77"));

        assertThat(read(reader, forbidden))
                .isInstanceOfSatisfying(
                        Reading.Refused.class,
                        refused -> assertThat(refused.reason()).contains("HTTP 403 for /schemas/ids/77", "access"));
        assertThat(read(reader, good)).isEqualTo(READ);
    }

    @ParameterizedTest
    @ValueSource(ints = {401, 403, 404, 500})
    void anAnswerThatEveryRequestGetsIsAnOutage(int outage) {
        byte[] good = event();
        Cluster cluster = Cluster.of(settings);
        TopicSchemas.resolve(cluster, Topic.REJECTS);
        EventReader reader = new EventReader(cluster);
        bar(outage, request -> !request.endsWith("/schemas/types"));

        for (int attempt = 0; attempt < RegistryCalls.TRIES + 2; attempt++) {
            assertThatThrownBy(() -> read(reader, good)).isInstanceOf(RegistryUnavailableException.class);
        }
        assertThatThrownBy(() -> TopicSchemas.resolve(cluster, Topic.OUTCOMES))
                .isInstanceOf(RegistryUnavailableException.class);
        bar(outage, request -> false);
        assertThat(read(reader, good)).isEqualTo(READ);
    }

    @Test
    void aLoginThatComesBackBetweenTwoRequestsRejectsNothing() {
        byte[] good = event();
        bar(403, request -> requests.get() == 1);

        assertThat(new RestRegistry(settings).byId(good[4])).isEqualTo(JobEvent.getClassSchema());
    }

    @ParameterizedTest
    @ValueSource(ints = {404, 500})
    void anIdThatAloneFailsForLongIsGivenUp(int failure) {
        RestRegistry client = new RestRegistry(settings);
        bar(failure, request -> request.contains("/ids/77"));

        for (int attempt = 1; attempt < RegistryCalls.TRIES; attempt++) {
            assertThatThrownBy(() -> client.byId(77)).isInstanceOf(RegistryUnavailableException.class);
        }
        assertThatThrownBy(() -> client.byId(77)).isInstanceOf(RegistryException.class);
    }

    @Test
    void aRegistryWithoutGuidsRejectsARecordThatNamesOne() {
        byte[] value = new byte[17];
        value[0] = 1;
        bar(404, request -> request.contains("/guids/"));

        assertThat(read(new EventReader(Cluster.of(settings)), value)).isInstanceOf(Reading.Refused.class);
    }

    @Test
    void anIdIsSoughtUnderTheTopicsSubjectAndThenWithout() {
        byte[] good = event();

        bar(403, request -> request.contains("/ids/") && !request.endsWith("?subject=" + JOBS));
        assertThat(read(new EventReader(Cluster.of(settings)), good)).isEqualTo(READ);
        bar(403, request -> request.contains("?subject="));
        assertThat(read(new EventReader(Cluster.of(settings)), good)).isEqualTo(READ);
    }

    @Test
    void aLoginThatOnlyReadsFindsWhatIsRegisteredAndIsToldWhatIsNot() {
        schemas.register("takt.rejects-value", TopicSchemas.schema(Topic.REJECTS));
        bar(403, request -> request.endsWith("/versions") || request.startsWith("GET"));
        Cluster cluster = Cluster.of(settings);

        TopicSchemas.resolve(cluster, Topic.REJECTS);
        assertThatThrownBy(() -> TopicSchemas.resolve(cluster, Topic.OUTCOMES))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("EventOutcome", "HTTP 403", "takt schemas takt.outcomes-value");
    }

    @Test
    void everyTopicHasASchemaAndEventsHaveTheReleasedOneFirst() throws IOException {
        TopicSchemas.resolve(Cluster.of(settings), TopicSchemas.topics().toArray(Topic[]::new));

        assertThat(schemas.subjects()).hasSize(TopicSchemas.topics().size());
        File stored = new File("src/test/resources/fixtures/events-1/jobs.avro");
        try (DataFileReader<Object> fixture = new DataFileReader<>(stored, new GenericDatumReader<>())) {
            assertThat(schemas.versions(JOBS))
                    .extracting(LocalRegistry.Entry::schema)
                    .containsExactly(fixture.getSchema(), JobEvent.getClassSchema());
        }
    }

    /** No right to register, full compatibility, and registry.register=false. */
    @ParameterizedTest
    @ValueSource(ints = {403, 409, 0})
    void eventsThatUseNothingNewNeedOnlyTheReleasedSchema(int refusal) {
        int id = schemas.register(JOBS, RELEASED);
        bar(refusal, request -> request.endsWith("/versions"));
        Cluster cluster = Cluster.of(settings.with("registry.register", String.valueOf(refusal != 0)));
        EventReader reader = new EventReader(cluster);
        Event pause = new Event.Pause("m", "a", null, null);
        JobEvent named = EventAvro.write(SUBMIT);
        named.setEventId("e1");

        byte[] value = cluster.encode(Topic.JOBS, EventAvro.write(SUBMIT));
        assertThat(value).startsWith(0, 0, 0, 0, id);
        assertThat(read(reader, value)).isEqualTo(READ);
        for (JobEvent newer : List.of(EventAvro.write(pause), named)) {
            assertThatThrownBy(() -> cluster.encode(Topic.JOBS, newer))
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining(JOBS);
        }
        assertThat(read(reader, EventWriter.encode(cluster, pause)))
                .isEqualTo(new Reading.Events(List.of(pause), null));
    }

    private byte[] event() {
        return Cluster.of(settings, schemas).encode(Topic.JOBS, EventAvro.write(SUBMIT));
    }

    private static Reading read(EventReader reader, byte[] value) {
        return reader.read(new RecordHeaders(), null, value);
    }

    private void bar(int answer, Predicate<String> which) {
        status = answer;
        barred = which;
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            requests.incrementAndGet();
            if (barred.test(exchange.getRequestMethod() + " " + exchange.getRequestURI())) {
                send(exchange, status, status == 404 ? "<html>" : Map.of("error_code", status, "message", "No"));
                return;
            }
            try {
                send(exchange, 200, route(exchange));
            } catch (RegistryException e) {
                send(exchange, e.code() / 100, Map.of("error_code", e.code(), "message", e.getMessage()));
            }
        }
    }

    private Object route(HttpExchange exchange) throws IOException {
        String[] path = exchange.getRequestURI().getPath().split("/", -1);
        if (exchange.getRequestMethod().equals("GET")) {
            return path.length < 4
                    ? List.of()
                    : Map.of("schema", schemas.byId(Integer.parseInt(path[3])).toString());
        }
        Schema schema = new Schema.Parser()
                .parse(JSON.readTree(exchange.getRequestBody()).path("schema").asText());
        return Map.of("id", path.length > 3 ? schemas.register(path[2], schema) : schemas.idOf(path[2], schema));
    }

    private static void send(HttpExchange exchange, int code, Object body) throws IOException {
        byte[] bytes = JSON.writeValueAsString(body).getBytes(UTF_8);
        // On a connection that is kept, each body would wait 40 ms behind its headers.
        exchange.getResponseHeaders().set("Connection", "close");
        exchange.sendResponseHeaders(code, bytes.length);
        exchange.getResponseBody().write(bytes);
    }
}
