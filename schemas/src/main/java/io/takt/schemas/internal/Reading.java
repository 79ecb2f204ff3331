package io.takt.schemas.internal;

import io.takt.schemas.events.Event;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one record of the jobs topic turned out to hold. */
public sealed interface Reading {
    /** One event; or two, where a changed row moves a job to another machine. The id is of the last. */
    record Events(List<Event> events, @Nullable String eventId) implements Reading {}

    /** Nothing to apply and nothing wrong, such as the tombstone that follows a deleted row. */
    record Skipped(String reason) implements Reading {}

    /** A bad record, with whatever valid names could still be read from it. */
    record Refused(
            String reason,
            @Nullable String machine,
            @Nullable String job,
            @Nullable String eventId) implements Reading {}
}
