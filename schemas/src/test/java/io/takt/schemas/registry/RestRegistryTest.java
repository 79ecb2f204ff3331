package io.takt.schemas.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.SolverStage;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The client against a server that gives scripted answers. */
class RestRegistryTest {
    private static final InetSocketAddress ANY_PORT = new InetSocketAddress("127.0.0.1", 0);
    private static final String INT_SCHEMA = "{\"schema\":\"\\\"int\\\"\"}";
    private static final String STORE_PASSWORD = "for-this-test";

    private record Reply(int status, String body) {}

    private final Queue<Reply> script = new ConcurrentLinkedQueue<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private Settings settings;

    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(ANY_PORT, 0);
        settings = listen("http");
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void aSchemaIsFetchedOnceWithTheLogin() {
        script.add(new Reply(200, INT_SCHEMA));
        RestRegistry registry =
                new RestRegistry(settings.with(Map.of("registry.username", "takt", "registry.password", "pw")));

        assertThat(registry.byId(4)).isSameAs(registry.byId(4)).isEqualTo(Schema.create(Schema.Type.INT));
        assertThat(requests).containsExactly("GET /schemas/ids/4 Basic dGFrdDpwdw==");
    }

    @Test
    void aSubjectIsEscapedAndATokenIsSent() {
        script.add(new Reply(200, "{\"id\":12}"));
        RestRegistry registry = new RestRegistry(settings.with("registry.token", "abc"));

        assertThat(registry.register("a/b c", Schema.create(Schema.Type.INT))).isEqualTo(12);
        assertThat(requests).containsExactly("POST /subjects/a%2Fb%20c/versions Bearer abc");
    }

    @Test
    void referencesAreFollowed() {
        script.add(new Reply(200, """
                {"schema":"{\\"type\\":\\"array\\",\\"items\\":\\"F\\"}","references":[{"subject":"f","version":2}]}"""));
        script.add(new Reply(200, """
                {"schema":"{\\"type\\":\\"fixed\\",\\"name\\":\\"F\\",\\"size\\":3}"}"""));

        assertThat(new RestRegistry(settings).byId(1).getElementType().getFixedSize())
                .isEqualTo(3);
        assertThat(requests.get(1)).startsWith("GET /subjects/f/versions/2");
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 302, 401, 403, 408, 429, 500, 503})
    void theseAnswersSayNothingAboutTheRecord(int status) {
        script.add(new Reply(status, "<html>"));

        assertThatThrownBy(() -> new RestRegistry(settings).byId(1))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContaining("HTTP " + status);
    }

    @Test
    void anUnknownOrForeignSchemaIsARefusal() {
        script.add(new Reply(404, "{\"error_code\":40403,\"message\":\"Schema 1 not found\"}"));
        script.add(new Reply(200, "{\"schemaType\":\"PROTOBUF\",\"schema\":\"\"}"));
        RestRegistry registry = new RestRegistry(settings);

        assertThatThrownBy(() -> registry.byId(1))
                .isInstanceOf(RegistryException.class)
                .hasMessage("Schema 1 not found");
        assertThatThrownBy(() -> registry.byId(2))
                .isInstanceOf(RegistryException.class)
                .hasMessageContaining("PROTOBUF");
    }

    @Test
    void theNextAddressIsTriedAndThenPreferred() {
        script.addAll(List.of(new Reply(503, "{}"), new Reply(200, INT_SCHEMA), new Reply(200, INT_SCHEMA)));
        String url = settings.text("registry.url", "");
        RestRegistry registry = new RestRegistry(settings.with("registry.url", url + "/a, " + url + "/b/"));

        registry.byId(1);
        registry.byId(2);

        assertThat(requests)
                .containsExactly("GET /a/schemas/ids/1 null", "GET /b/schemas/ids/1 null", "GET /b/schemas/ids/2 null");
    }

    @Test
    void aSerdeOutlastsAnOutageUntilItsClusterIsClosed() {
        script.addAll(List.of(new Reply(503, "{}"), new Reply(500, "{}"), new Reply(200, "{\"id\":9}")));
        Cluster cluster = Cluster.of(settings);
        SolverStage stage = new SolverStage("a", 0.0, 0.0);

        assertThat(cluster.encode(Topic.JOBS, stage)).startsWith(0, 0, 0, 0, 9);

        cluster.close();
        script.add(new Reply(503, "{}"));
        assertThatThrownBy(() -> cluster.encode(Topic.REJECTS, stage)).isInstanceOf(RegistryUnavailableException.class);
    }

    @Test
    void aLoginInTheUrlIsRefusedWithoutShowingIt() {
        assertThatThrownBy(() -> new RestRegistry(settings.with("registry.url", "http://takt:hunter2@127.0.0.1:0")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void tlsNeedsTrustAndPresentsTheClientCertificate(@TempDir Path folder) throws Exception {
        Path store = selfSignedStore(folder);
        server.stop(0);
        server = demandingACertificate(store);
        Settings untrusting = listen("https");
        Settings trusting = untrusting.with(Map.of(
                "registry.ssl.truststore.location",
                store.toString(),
                "registry.ssl.truststore.password",
                STORE_PASSWORD));
        Settings mutual = trusting.with(Map.of(
                "registry.ssl.keystore.location", store.toString(), "registry.ssl.keystore.password", STORE_PASSWORD));
        script.add(new Reply(200, INT_SCHEMA));

        assertThatThrownBy(() -> new RestRegistry(untrusting).byId(1)).isInstanceOf(RegistryUnavailableException.class);
        assertThatThrownBy(() -> new RestRegistry(trusting).byId(1)).isInstanceOf(RegistryUnavailableException.class);
        assertThat(new RestRegistry(mutual).byId(1).getType()).isEqualTo(Schema.Type.INT);
    }

    private Settings listen(String scheme) {
        server.createContext("/", this::answer);
        server.start();
        return Settings.of(Map.of(
                "registry.url", scheme + "://127.0.0.1:" + server.getAddress().getPort(), "registry.timeout", "30s"));
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            requests.add(
                    exchange.getRequestMethod() + " " + exchange.getRequestURI().getRawPath() + " "
                            + exchange.getRequestHeaders().getFirst("Authorization"));
            Reply reply = script.remove();
            byte[] body = reply.body().getBytes(StandardCharsets.UTF_8);
            exchange.sendResponseHeaders(reply.status(), body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private static Path selfSignedStore(Path folder) throws Exception {
        Path store = folder.resolve("store.p12");
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Process process = new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=takt",
                        "-ext",
                        "SAN=ip:127.0.0.1",
                        "-keystore",
                        store.toString(),
                        "-storepass",
                        STORE_PASSWORD)
                .start();
        assertThat(process.waitFor()).isZero();
        return store;
    }

    private static HttpsServer demandingACertificate(Path file) throws Exception {
        KeyStore store = KeyStore.getInstance(file.toFile(), STORE_PASSWORD.toCharArray());
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, STORE_PASSWORD.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        HttpsServer secure = HttpsServer.create(ANY_PORT, 0);
        secure.setHttpsConfigurator(new HttpsConfigurator(context) {
            @Override
            public void configure(HttpsParameters parameters) {
                SSLParameters ssl = context.getDefaultSSLParameters();
                ssl.setNeedClientAuth(true);
                parameters.setSSLParameters(ssl);
            }
        });
        return secure;
    }
}
