package io.takt.cli.embedded;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.takt.schemas.Failures;
import io.takt.schemas.registry.LocalRegistry;
import io.takt.schemas.registry.RegistryException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Serves a {@link LocalRegistry} over HTTP. */
final class EmbeddedRegistry implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int MAX_REQUEST_BYTES = 1 << 20;
    private static final String PURPOSE = "the schema registry";

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final RegistryRoutes routes;

    private EmbeddedRegistry(HttpServer server, LocalRegistry registry) {
        this.server = server;
        this.routes = new RegistryRoutes(registry);
    }

    static EmbeddedRegistry start(Path file, int port) {
        LocalRegistry schemas = new LocalRegistry(file);
        // Without it, each answer's body waits 40 ms behind its headers.
        System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
        try {
            HttpServer server = HttpServer.create(Ports.address(port, PURPOSE), 0);
            EmbeddedRegistry registry = new EmbeddedRegistry(server, schemas);
            server.createContext("/", registry::serve);
            server.setExecutor(registry.threads);
            server.start();
            return registry;
        } catch (IOException e) {
            throw Ports.taken(port, PURPOSE, e);
        }
    }

    String url() {
        return "http://" + Ports.LOOPBACK + ":" + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            try {
                String path = exchange.getRequestURI().getRawPath();
                Object answer = switch (exchange.getRequestMethod()) {
                    case "GET" -> routes.get(path);
                    case "POST" -> routes.post(path, body(exchange));
                    default -> throw new RegistryException(405, "This registry takes GET and POST only");
                };
                send(exchange, 200, answer);
            } catch (RegistryException e) {
                refuse(exchange, e.code(), Failures.describe(e));
            } catch (RuntimeException e) {
                refuse(exchange, 50001, Failures.describe(e));
            }
        }
    }

    private static JsonNode body(HttpExchange exchange) throws IOException {
        String type = exchange.getRequestHeaders().getFirst("Content-Type");
        // Any web page may post a form or plain text to a loopback address, but not these types.
        if (type == null || !type.matches("(?i)application/([\\w.+]*json|octet-stream).*")) {
            throw new RegistryException(415, "Send application/json");
        }
        byte[] bytes = exchange.getRequestBody().readNBytes(MAX_REQUEST_BYTES + 1);
        if (bytes.length > MAX_REQUEST_BYTES) {
            throw new RegistryException(413, "The request is larger than 1 MB");
        }
        try {
            return JSON.readTree(bytes);
        } catch (JsonProcessingException e) {
            throw new RegistryException(400, "The request is not JSON: " + e.getOriginalMessage());
        }
    }

    private static void refuse(HttpExchange exchange, int code, String message) throws IOException {
        send(exchange, code < 1000 ? code : code / 100, Map.of("error_code", code, "message", message));
    }

    private static void send(HttpExchange exchange, int status, Object answer) throws IOException {
        byte[] bytes = JSON.writeValueAsBytes(answer);
        exchange.getResponseHeaders().set("Content-Type", "application/vnd.schemaregistry.v1+json");
        exchange.sendResponseHeaders(status, bytes.length);
        exchange.getResponseBody().write(bytes);
    }
}
