package io.takt.streams.planner.rules;

import java.time.Instant;

/** The minimum and maximum that {@link Instant} lacks. */
final class Times {
    private Times() {}

    static Instant earlier(Instant a, Instant b) {
        return a.isBefore(b) ? a : b;
    }

    static Instant later(Instant a, Instant b) {
        return a.isAfter(b) ? a : b;
    }
}
