package io.takt.streams.planner.rules.internal;

import io.takt.schemas.events.Terms;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A job that is neither finished nor cancelled.
 *
 * @param terms with the origin filled in, and only the work that was left at its last start or pause
 * @param submitted the machine's count of changes when the job came
 * @param changed that count when it last changed
 */
public record OpenJob(
        String id, History history, Terms terms, @Nullable Instant startedAt, long submitted, long changed) {
    Instant releasedBy(Instant free) {
        Instant release = terms.release();
        return release != null && release.isAfter(free) ? release : free;
    }
}
