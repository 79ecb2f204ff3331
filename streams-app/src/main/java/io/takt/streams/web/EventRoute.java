package io.takt.streams.web;

import com.sun.net.httpserver.HttpExchange;
import io.takt.schemas.Cluster;
import io.takt.schemas.Durations;
import io.takt.schemas.avro.EventOutcome;
import io.takt.schemas.internal.FlatRecords;
import io.takt.schemas.internal.Json;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sends a request's events to Kafka, and answers for each with its outcome, or else with how far it is known to have come. */
final class EventRoute implements AutoCloseable {
    private final EventProducer producer;
    private final OutcomeFeed outcomes;
    private final Duration timeout;

    /** The HTTP status that this one event would call for, and its JSON. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Report(int status, byte[] json) {}

    EventRoute(Cluster cluster, OutcomeFeed outcomes, Duration timeout) {
        this.producer = new EventProducer(cluster, timeout);
        this.outcomes = outcomes;
        this.timeout = timeout;
    }

    Response answer(HttpExchange exchange) throws IOException {
        List<EventProducer.Named> events = RequestBody.events(RequestBody.read(exchange)).stream()
                .map(producer::name)
                .toList();
        if (outcomes.state() == OutcomeFeed.State.STOPPED) {
            throw new RefusedRequest(503, "the service is starting or stopping, so no event was sent; try again");
        }
        long deadline = System.nanoTime() + timeout.toNanos();
        List<Report> reports = new ArrayList<>();
        try (OutcomeFeed.Watch watch =
                outcomes.watch(events.stream().map(EventProducer.Named::id).collect(Collectors.toSet()))) {
            for (EventProducer.Delivery delivery : producer.send(events, deadline)) {
                reports.add(report(events.get(reports.size()), delivery, watch, deadline));
            }
        }
        int worst = reports.stream().mapToInt(Report::status).max().orElse(200);
        return Response.list(worst, reports.stream().map(Report::json));
    }

    @Override
    public void close() {
        producer.close();
    }

    private Report report(
            EventProducer.Named event, EventProducer.Delivery delivery, OutcomeFeed.Watch watch, long deadline) {
        if (delivery instanceof EventProducer.Unsent unsent) {
            return new Report(503, undecided(event, "unsent", unsent.reason() + "; send it again", null));
        }
        if (delivery instanceof EventProducer.Unconfirmed unconfirmed) {
            String advice = "; it may yet take effect, so look at the plan before you send it again";
            return new Report(503, undecided(event, "unknown", unconfirmed.reason() + advice, null));
        }
        Board.Position position = ((EventProducer.Stored) delivery).position();
        Optional<EventOutcome> outcome = watch.outcomeOf(position, deadline);
        if (outcome.isPresent()) {
            return new Report(200, FlatRecords.json(outcome.get()));
        }
        String reason = "Kafka has it, but " + whyUndecided() + "; do not send it again";
        return new Report(202, undecided(event, "sent", reason, position));
    }

    private String whyUndecided() {
        return switch (outcomes.state()) {
            case FOLLOWING -> "no planner answered within " + Durations.format(timeout);
            case UNAVAILABLE -> "the topic of outcomes is missing or may not be read";
            case STOPPED -> "the service stopped before a planner answered";
        };
    }

    private static byte[] undecided(
            EventProducer.Named event, String status, String reason, Board.@Nullable Position position) {
        return Json.write(event, (out, named) -> {
            out.writeStringField("status", status);
            out.writeStringField("reason", reason);
            out.writeStringField("machine", named.machine());
            out.writeStringField("eventId", named.id());
            if (position != null) {
                out.writeNumberField("partition", position.partition());
                out.writeNumberField("offset", position.offset());
            }
        });
    }
}
