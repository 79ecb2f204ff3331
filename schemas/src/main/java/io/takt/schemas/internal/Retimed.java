package io.takt.schemas.internal;

import io.takt.schemas.events.Step;
import io.takt.schemas.events.Terms;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The one place where a job's terms are copied. */
public final class Retimed {
    private Retimed() {}

    /** The same due time and prices, with other work, release and origin. */
    public static Terms terms(Terms terms, long durationMs, @Nullable Instant release, @Nullable Instant origin) {
        return terms(terms, durationMs, release, origin, terms.step());
    }

    public static Terms terms(
            Terms terms, long durationMs, @Nullable Instant release, @Nullable Instant origin, @Nullable Step step) {
        return new Terms(
                durationMs,
                release,
                terms.due(),
                terms.tardinessWeight(),
                terms.completionWeight(),
                terms.exponent(),
                origin,
                terms.lateFee(),
                terms.curve(),
                step);
    }
}
