package io.takt.schemas.internal;

import io.takt.schemas.avro.EventOutcome;
import java.util.Locale;

/** The values of {@link EventOutcome#getStatus}. */
public enum Status {
    APPLIED,
    UNCHANGED,
    IGNORED,
    REJECTED,
    CLOSED,
    RETURNED,
    WITHHELD;

    private final String text = name().toLowerCase(Locale.ROOT);

    public String text() {
        return text;
    }

    public boolean isOf(EventOutcome outcome) {
        return text.contentEquals(outcome.getStatus());
    }

    /** Whether people should hear of it. Rejects have a topic of their own. */
    public static boolean isNotice(EventOutcome outcome) {
        return outcome.getReason() != null && !REJECTED.isOf(outcome);
    }
}
