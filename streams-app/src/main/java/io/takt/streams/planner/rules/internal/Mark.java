package io.takt.streams.planner.rules.internal;

import io.takt.schemas.avro.internal.MarkKind;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A step in a job's progress, or a pin.
 *
 * @param remainingMs the work that a pause reported as left
 * @param workedMs a start that replaces older marks carries their work, and their report
 * @param on the machine of a shop that it is about; null on a lone machine
 * @param start what a pin asks for
 */
record Mark(
        MarkKind kind,
        Stamp stamp,
        @Nullable Long remainingMs,
        long workedMs,
        @Nullable String on,
        @Nullable Instant start) {
    Mark(MarkKind kind, Stamp stamp) {
        this(kind, stamp, null, 0, null, null);
    }

    /** Null for a submit, which says nothing of progress. */
    static @Nullable Mark of(Event.OfJob event, Stamp stamp) {
        MarkKind kind = switch (EventAvro.type(event)) {
            case start -> MarkKind.START;
            case pause -> MarkKind.PAUSE;
            case finish, cancel -> MarkKind.CLOSE;
            case reopen -> MarkKind.REOPEN;
            case pin -> MarkKind.PIN;
            case unpin -> MarkKind.UNPIN;
            default -> null;
        };
        return kind == null
                ? null
                : new Mark(
                        kind,
                        stamp,
                        event instanceof Event.Pause pause ? pause.remainingMs() : null,
                        0,
                        event.on(),
                        event instanceof Event.Pin pin ? pin.start() : null);
    }

    Mark movedTo(@Nullable String machine) {
        return new Mark(kind, stamp, remainingMs, workedMs, machine, start);
    }

    boolean statesWork() {
        return remainingMs != null || workedMs > 0;
    }

    boolean asksTheSame(Mark other) {
        return Objects.equals(on, other.on) && Objects.equals(start, other.start);
    }

    boolean repeats(Mark other) {
        return kind == other.kind
                && stamp.time() == other.stamp.time()
                && Objects.equals(remainingMs, other.remainingMs);
    }
}
