package io.takt.streams.planner.rules.internal;

import io.takt.schemas.avro.internal.MarkKind;
import io.takt.schemas.events.Event;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A step in a job's progress.
 *
 * @param remainingMs the work that a pause reported as left
 * @param workedMs a start that replaces older marks carries their work, and their report
 */
record Mark(MarkKind kind, Stamp stamp, @Nullable Long remainingMs, long workedMs) {
    Mark(MarkKind kind, Stamp stamp) {
        this(kind, stamp, null, 0);
    }

    /** Null for a submit, which says nothing of progress. */
    static @Nullable Mark of(Event.OfJob event, Stamp stamp) {
        if (event instanceof Event.Submit) {
            return null;
        } else if (event instanceof Event.Start) {
            return new Mark(MarkKind.START, stamp);
        } else if (event instanceof Event.Pause pause) {
            return new Mark(MarkKind.PAUSE, stamp, pause.remainingMs(), 0);
        }
        return new Mark(event instanceof Event.Reopen ? MarkKind.REOPEN : MarkKind.CLOSE, stamp);
    }

    boolean statesWork() {
        return remainingMs != null || workedMs > 0;
    }

    boolean repeats(Mark other) {
        return kind == other.kind
                && stamp.time() == other.stamp.time()
                && Objects.equals(remainingMs, other.remainingMs);
    }
}
