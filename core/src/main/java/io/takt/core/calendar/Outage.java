package io.takt.core.calendar;

import io.takt.core.InvalidInputException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A one-off stop, such as a breakdown or a holiday. Its end is null while nobody knows it. */
public record Outage(Instant start, @Nullable Instant end) {
    public Outage {
        if (end != null && !end.isAfter(start)) {
            throw new InvalidInputException("an outage's end is " + end + "; it must be after its start, " + start);
        }
    }
}
