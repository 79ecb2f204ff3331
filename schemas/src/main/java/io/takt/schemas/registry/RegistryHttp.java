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
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/** One request to a registry, with its credentials and TLS. */
final class RegistryHttp {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final int MAX_ANSWER_BYTES = 4 << 20;

    private final List<String> addresses;
    private final Optional<String> authorization;
    private final Optional<SSLSocketFactory> tls;
    private final int timeoutMs;

    /** A GET, or a POST if it has a body. */
    record Request(String path, @Nullable JsonNode body) {}

    record Answer(int status, JsonNode body) {
        /** The registry's own error code; 0 if there is none. */
        int code() {
            return body.path("error_code").asInt();
        }
    }

    RegistryHttp(String urls, Settings settings) {
        addresses =
                Arrays.stream(urls.split(",", -1)).map(RegistryHttp::address).toList();
        authorization = authorization(settings);
        tls = tls(settings);
        Duration timeout = settings.duration("registry.timeout", Duration.ofSeconds(5));
        timeoutMs = (int) Math.min(Integer.MAX_VALUE, timeout.toMillis());
    }

    List<String> addresses() {
        return addresses;
    }

    Answer exchange(String address, Request request) throws IOException {
        URI uri = URI.create(address + request.path());
        JsonNode body = request.body();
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
            return new Answer(status, in == null ? MissingNode.getInstance() : json(in, status));
        }
    }

    private static JsonNode json(InputStream in, int status) throws IOException {
        byte[] bytes = in.readNBytes(MAX_ANSWER_BYTES + 1);
        if (status == 200 && bytes.length > MAX_ANSWER_BYTES && bytes[0] == '{') {
            throw new RegistryException(RegistryException.INVALID_SCHEMA, "the schema is larger than 4 MB");
        }
        try {
            return JSON.readTree(bytes);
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
