package io.takt.schemas.registry;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.takt.core.InvalidInputException;
import io.takt.schemas.Failures;
import io.takt.schemas.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/** Requests to a registry: its addresses in turn, credentials, TLS, and telling a refusal from an outage. */
final class RegistryHttp {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final Set<Integer> BAD_LOGIN = Set.of(401, 403);
    private static final Set<Integer> TRY_LATER = Set.of(408, 429);
    private static final int MAX_ANSWER_BYTES = 4 << 20;

    private final List<String> addresses;
    private final Optional<String> authorization;
    private final Optional<SSLSocketFactory> tls;
    private final int timeoutMs;

    /** The address that answered last. */
    private volatile int preferred;

    RegistryHttp(String urls, Settings settings) {
        addresses =
                Arrays.stream(urls.split(",", -1)).map(RegistryHttp::address).toList();
        authorization = authorization(settings);
        tls = tls(settings);
        Duration timeout = settings.duration("registry.timeout", Duration.ofSeconds(5));
        timeoutMs = (int) Math.min(Integer.MAX_VALUE, timeout.toMillis());
    }

    JsonNode get(String path) {
        return call(path, null);
    }

    JsonNode post(String path, JsonNode body) {
        return call(path, body);
    }

    private JsonNode call(String path, @Nullable JsonNode body) {
        String problem = "";
        int first = preferred;
        for (int attempt = 0; attempt < addresses.size(); attempt++) {
            int index = (first + attempt) % addresses.size();
            try {
                JsonNode answer = exchange(URI.create(addresses.get(index) + path), body);
                preferred = index;
                return answer;
            } catch (IOException e) {
                problem = "the schema registry at " + addresses.get(index) + " is unavailable: " + Failures.describe(e);
            }
        }
        throw new RegistryUnavailableException(problem);
    }

    private JsonNode exchange(URI uri, @Nullable JsonNode body) throws IOException {
        HttpURLConnection connection = (HttpURLConnection) uri.toURL().openConnection();
        if (connection instanceof HttpsURLConnection secure) {
            tls.ifPresent(secure::setSSLSocketFactory);
        }
        connection.setConnectTimeout(timeoutMs);
        connection.setReadTimeout(timeoutMs);
        // A redirect could carry the credentials to another host.
        connection.setInstanceFollowRedirects(false);
        connection.setRequestProperty("Accept", MEDIA_TYPE + ", application/json");
        authorization.ifPresent(value -> connection.setRequestProperty("Authorization", value));
        if (body != null) {
            connection.setDoOutput(true);
            connection.setRequestProperty("Content-Type", MEDIA_TYPE);
            try (OutputStream out = connection.getOutputStream()) {
                out.write(JSON.writeValueAsBytes(body));
            }
        }
        int status = connection.getResponseCode();
        try (InputStream in = status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
            return interpret(status, in == null ? MissingNode.getInstance() : json(in), uri);
        }
    }

    private static JsonNode interpret(int status, JsonNode answer, URI uri) throws IOException {
        if (status == 200 && answer.isObject()) {
            return answer;
        }
        if (BAD_LOGIN.contains(status)) {
            throw new IOException("it refused the login (HTTP " + status
                    + "); check registry.username and registry.password, or registry.token");
        }
        if (status / 100 != 4 || TRY_LATER.contains(status)) {
            throw new IOException("it answered HTTP " + status + (status == 200 ? " without JSON" : ""));
        }
        throw new RegistryException(
                answer.path("error_code").asInt(status),
                answer.path("message").asText("HTTP " + status + " for " + uri.getPath()));
    }

    private static JsonNode json(InputStream in) throws IOException {
        try {
            return JSON.readTree(in.readNBytes(MAX_ANSWER_BYTES));
        } catch (JsonProcessingException notJson) {
            return MissingNode.getInstance();
        }
    }

    private static String address(String url) {
        if (url.contains("@")) {
            throw new InvalidInputException(
                    "setting registry.url holds a login; put it in registry.username and registry.password");
        }
        String refusal = "setting registry.url has '" + url + "'; write it like https://registry.example:8081";
        try {
            URI uri = new URI(url.strip().replaceAll("/+$", ""));
            if (uri.getHost() == null || !("http".equals(uri.getScheme()) || "https".equals(uri.getScheme()))) {
                throw new InvalidInputException(refusal);
            }
            return uri.toString();
        } catch (URISyntaxException e) {
            throw new InvalidInputException(refusal, e);
        }
    }

    private static Optional<String> authorization(Settings settings) {
        String password = settings.text("registry.password", "");
        Optional<String> basic = settings.text("registry.username")
                .map(user -> (user + ":" + password).getBytes(StandardCharsets.UTF_8))
                .map(login -> "Basic " + Base64.getEncoder().encodeToString(login));
        return settings.text("registry.token").map(token -> "Bearer " + token).or(() -> basic);
    }

    /** Kafka's own factory reads the stores, so that {@code registry.ssl.*} means what {@code kafka.ssl.*} means. */
    private static Optional<SSLSocketFactory> tls(Settings settings) {
        Map<String, String> config = new HashMap<>();
        settings.section("registry.ssl").forEach((key, value) -> config.put("ssl." + key, value));
        if (config.isEmpty()) {
            return Optional.empty();
        }
        try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
            factory.configure(new ConfigDef().withClientSslSupport().parse(config));
            return Optional.of(factory.sslContext().getSocketFactory());
        } catch (KafkaException e) {
            throw new InvalidInputException("the registry.ssl.* settings cannot be used: "
                    + settings.masker().apply(Failures.describe(e)));
        }
    }
}
