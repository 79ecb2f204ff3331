package io.takt.streams.planner.rules;

import io.takt.schemas.events.Event;
import io.takt.schemas.events.Terms;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A job that is neither finished nor cancelled.
 *
 * @param submit its latest submit, with the origin filled in
 * @param submitted the machine's count of changes when the job first came
 * @param changed that count when it last changed
 */
record OpenJob(
        Event.Submit submit,
        long submitted,
        long changed,
        @Nullable Instant startedAt) {
    String id() {
        return submit.job();
    }

    Terms terms() {
        return submit.terms();
    }

    Instant releasedBy(Instant free) {
        Instant release = terms().release();
        return release != null && release.isAfter(free) ? release : free;
    }
}
