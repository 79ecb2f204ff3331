package io.takt.streams.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.takt.core.InvalidInputException;
import io.takt.schemas.Failures;
import io.takt.schemas.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves a service's probes and metrics, and the page of plans if it is given one. It changes nothing. */
public final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
    private static final int MAX_THREADS = 64;

    private final HttpServer server;
    private final ExecutorService threads;
    private final Probes probes;
    private final Optional<PlanRoutes> plans;
    private final Access access;

    /** Where to listen; port 0 is any free one. */
    public record Address(String host, int port, Optional<String> token) {
        public Address {
            token = token.filter(text -> !text.isBlank());
        }

        public static Address of(Settings settings, int defaultPort) {
            return new Address(
                    settings.text("http.host", "127.0.0.1"),
                    settings.integer("http.port", defaultPort, 0, 65_535),
                    settings.text("http.token"));
        }

        @Override
        public String toString() {
            return host + ":" + port;
        }
    }

    private WebServer(Address address, Probes probes, Optional<PlanRoutes> plans) {
        this.probes = probes;
        this.plans = plans;
        this.access = new Access(address.token());
        this.server = bind(address, plans.isPresent());
        this.threads = new ThreadPoolExecutor(0, MAX_THREADS, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), task -> {
            Thread thread = new Thread(task, "takt-http");
            thread.setDaemon(true);
            return thread;
        });
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    /** Probes and metrics hold none of the users' data, so they need no token and may listen anywhere. */
    public static WebServer start(Address address, Probes probes) {
        return new WebServer(address, probes, Optional.empty());
    }

    /** The caller starts and closes the dashboard. */
    public static WebServer start(Address address, Probes probes, Dashboard dashboard) {
        return new WebServer(address, probes, Optional.of(new PlanRoutes(dashboard.board())));
    }

    public int port() {
        return server.getAddress().getPort();
    }

    /** An address that works from this machine. */
    public String url() {
        InetAddress bound = server.getAddress().getAddress();
        String host = bound.isAnyLocalAddress() ? "127.0.0.1" : bound.getHostAddress();
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private static HttpServer bind(Address address, boolean showsPlans) {
        InetSocketAddress socket = new InetSocketAddress(address.host(), address.port());
        if (socket.isUnresolved()) {
            throw new InvalidInputException("setting http.host is " + address.host() + ", which names no address");
        }
        if (showsPlans && address.token().isEmpty() && !socket.getAddress().isLoopbackAddress()) {
            throw new InvalidInputException("setting http.host is " + address.host()
                    + ", which would show every plan to the network; set http.token too, or use 127.0.0.1");
        }
        // The JDK's server otherwise lets a stalled client hold a thread for ever. Both are in seconds.
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "30");
        System.getProperties().putIfAbsent("sun.net.httpserver.maxRspTime", "120");
        try {
            return HttpServer.create(socket, 0);
        } catch (IOException e) {
            throw new IllegalStateException(
                    "cannot listen on " + address + " (" + e.getMessage() + "); choose another port with --http-port",
                    e);
        }
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Response response;
            try {
                response = answer(exchange);
            } catch (RuntimeException e) {
                LOG.warn("Could not answer a request: {}", Failures.describe(e));
                response = Response.text(500, "failed; the service's log says why");
            }
            response.send(exchange);
        }
    }

    private Response answer(HttpExchange exchange) {
        String method = exchange.getRequestMethod();
        if (!method.equals("GET") && !method.equals("HEAD")) {
            exchange.getResponseHeaders().set("Allow", "GET, HEAD");
            return Response.text(405, "read-only; send events through Kafka");
        }
        return switch (exchange.getRequestURI().getPath()) {
            case "/health" -> probe(probes.healthy().getAsBoolean(), "healthy", "");
            case "/ready" ->
                probe(probes.ready().getAsBoolean(), "ready", probes.reason().get());
            case "/metrics" ->
                Response.ok("text/plain; version=0.0.4", probes.metrics().get().getBytes(UTF_8));
            default ->
                plans.map(routes -> access.refusal(exchange).orElseGet(() -> routes.answer(exchange.getRequestURI())))
                        .orElseGet(
                                () -> Response.text(404, "not found; this service has /health, /ready and /metrics"));
        };
    }

    private static Response probe(boolean holds, String state, String reason) {
        return holds
                ? Response.text(200, state)
                : Response.text(503, "not " + state + (reason.isEmpty() ? "" : ": " + reason));
    }
}
