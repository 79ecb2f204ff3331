package io.takt.streams.web;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Durations;
import io.takt.schemas.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** The routes that send something to a planner, and wait for its answer. */
final class SendRoutes implements AutoCloseable {
    static final int EVENT_TURNS = 24;

    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);

    /** Well within the time after which the server drops a connection. */
    private static final Duration MAX_TIMEOUT = Duration.ofSeconds(30);

    private static final Duration CLOSING = Duration.ofSeconds(2);

    private final Semaphore eventTurns = new Semaphore(EVENT_TURNS);
    private final EventRoute events;
    private final Writing writing;

    SendRoutes(Dashboard dashboard, Writing writing) {
        Duration timeout = timeout(dashboard.cluster().settings());
        this.events = new EventRoute(dashboard.cluster(), dashboard.outcomes(), timeout);
        this.writing = writing;
    }

    List<Route> routes() {
        List<Route> routes = new ArrayList<>();
        if (writing.on()) {
            routes.add(Route.post("/api/events", Access.Right.WRITE, eventTurns, events::answer));
        }
        return routes;
    }

    /** Gives those whose events have left a moment to hear what is known of them. */
    @Override
    public void close() {
        events.close();
        try {
            if (eventTurns.tryAcquire(EVENT_TURNS, CLOSING.toMillis(), TimeUnit.MILLISECONDS)) {
                eventTurns.release(EVENT_TURNS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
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
