package io.takt.streams.web;

import com.sun.net.httpserver.HttpExchange;
import io.takt.core.InvalidInputException;
import io.takt.schemas.Durations;
import io.takt.schemas.Settings;
import io.takt.streams.quotes.internal.QuoteClient;
import io.takt.streams.quotes.internal.QuoteRequest;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** The routes that send something to a planner, and wait for its answer. */
final class SendRoutes implements AutoCloseable {
    private static final int EVENT_TURNS = 24;
    private static final int QUOTE_TURNS = 8;
    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);

    /** Well within the time after which the server drops a connection. */
    private static final Duration MAX_TIMEOUT = Duration.ofSeconds(30);

    private static final Duration CLOSING = Duration.ofSeconds(2);

    private final Semaphore eventTurns = new Semaphore(EVENT_TURNS);
    private final Semaphore quoteTurns = new Semaphore(QUOTE_TURNS);
    private final EventRoute events;
    private final QuoteClient quotes;
    private final Duration timeout;
    private final Writing writing;

    SendRoutes(Dashboard dashboard, Writing writing) {
        this.timeout = timeout(dashboard.cluster().settings());
        this.events = new EventRoute(dashboard.cluster(), dashboard.outcomes(), timeout);
        this.quotes = new QuoteClient(dashboard.cluster());
        this.writing = writing;
    }

    List<Route> routes() {
        List<Route> routes = new ArrayList<>();
        routes.add(Route.post("/api/quotes", Access.Right.READ, quoteTurns, this::quote));
        if (writing.on()) {
            routes.add(Route.post("/api/events", Access.Right.WRITE, eventTurns, events::answer));
        }
        return routes;
    }

    /** Gives those whose events have left a moment to hear what is known of them. */
    void finishEvents() {
        events.close();
        try {
            if (eventTurns.tryAcquire(EVENT_TURNS, CLOSING.toMillis(), TimeUnit.MILLISECONDS)) {
                eventTurns.release(EVENT_TURNS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        quotes.close();
    }

    private Response quote(HttpExchange exchange) throws IOException {
        byte[] body = RequestBody.read(exchange);
        try {
            return Response.ok(
                    Response.JSON, quotes.ask(QuoteRequest.read(body), timeout).json());
        } catch (InvalidInputException e) {
            return Response.text(400, String.valueOf(e.getMessage()));
        } catch (IllegalStateException e) {
            return Response.text(503, String.valueOf(e.getMessage()));
        }
    }

    private static Duration timeout(Settings settings) {
        Duration timeout = settings.duration("http.timeout", DEFAULT_TIMEOUT);
        if (timeout.toMillis() < 1 || timeout.compareTo(MAX_TIMEOUT) > 0) {
            throw new InvalidInputException("setting http.timeout is " + Durations.format(timeout)
                    + "; it must be from 1ms to " + Durations.format(MAX_TIMEOUT));
        }
        return timeout;
    }
}
