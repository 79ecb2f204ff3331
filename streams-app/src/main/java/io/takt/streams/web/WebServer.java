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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves a service's probes and metrics, and the page of plans if it is given one. */
public final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
    private static final int MAX_THREADS = 64;

    private final HttpServer server;
    private final ExecutorService threads;
    private final List<Route> routes;
    private final Optional<SendRoutes> sending;
    private final Writing writing;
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

    private WebServer(Address address, Probes probes, Optional<Dashboard> page) {
        this.writing = page.map(dashboard -> Writing.of(dashboard.cluster().settings(), address.token()))
                .orElse(Writing.OFF);
        this.access = new Access(address.token(), writing.token());
        this.sending = page.map(dashboard -> new SendRoutes(dashboard, writing));
        this.routes = new ArrayList<>(probeRoutes(probes));
        page.ifPresent(dashboard -> routes.addAll(new PlanRoutes(dashboard.board(), writing).routes()));
        sending.ifPresent(more -> routes.addAll(more.routes()));
        this.server = bind(address, page.isPresent());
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

    /** The caller starts and closes the dashboard. Events are taken only if its cluster's settings ask for that. */
    public static WebServer start(Address address, Probes probes, Dashboard dashboard) {
        return new WebServer(address, probes, Optional.of(dashboard));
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
        sending.ifPresent(SendRoutes::finishEvents);
        server.stop(0);
        threads.shutdownNow();
        sending.ifPresent(SendRoutes::close);
    }

    List<Route> routes() {
        return routes;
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
        Semaphore taken = null;
        try (exchange) {
            Response response;
            try {
                Route route = admit(exchange);
                taken = route.turns();
                response = route.handler().answer(exchange);
            } catch (RefusedRequest refused) {
                RequestBody.discard(exchange);
                response = refused.response();
            } catch (RuntimeException e) {
                LOG.warn("Could not answer a request: {}", Failures.describe(e));
                response = Response.text(500, "failed; the service's log says why");
            }
            response.send(exchange);
        } finally {
            if (taken != null) {
                taken.release();
            }
        }
    }

    /** The route that the request may use, with one of its turns taken. */
    private Route admit(HttpExchange exchange) {
        Optional<Route> found = routes.stream()
                .filter(route -> route.matches(exchange.getRequestURI().getPath()))
                .findFirst();
        boolean posted = found.filter(route -> route.method().equals("POST")).isPresent();
        List<String> methods = posted ? List.of("POST") : List.of("GET", "HEAD");
        if (!methods.contains(exchange.getRequestMethod())) {
            exchange.getResponseHeaders().set("Allow", String.join(", ", methods));
            String way = writing.on() ? "POST events to /api/events" : "send events through Kafka";
            throw new RefusedRequest(405, posted ? "use POST" : "read-only; " + way);
        }
        if (found.isEmpty() && sending.isEmpty()) {
            throw new RefusedRequest(404, "not found; this service has /health, /ready and /metrics");
        }
        access.check(exchange, found.map(Route::right).orElse(Access.Right.READ));
        Route route = found.orElseThrow(() -> new RefusedRequest(404, "not found"));
        if (route.turns() != null && !route.turns().tryAcquire()) {
            exchange.getResponseHeaders().set("Retry-After", "1");
            throw new RefusedRequest(429, "too many requests wait for a planner, so this one was not sent; try again");
        }
        return route;
    }

    private static List<Route> probeRoutes(Probes probes) {
        return List.of(
                Route.get(
                        "/health",
                        Access.Right.NONE,
                        exchange -> probe(probes.healthy().getAsBoolean(), "healthy", "")),
                Route.get(
                        "/ready",
                        Access.Right.NONE,
                        exchange -> probe(
                                probes.ready().getAsBoolean(),
                                "ready",
                                probes.reason().get())),
                Route.get(
                        "/metrics",
                        Access.Right.NONE,
                        exchange -> Response.ok(
                                "text/plain; version=0.0.4",
                                probes.metrics().get().getBytes(UTF_8))));
    }

    private static Response probe(boolean holds, String state, String reason) {
        return holds
                ? Response.text(200, state)
                : Response.text(503, "not " + state + (reason.isEmpty() ? "" : ": " + reason));
    }
}
