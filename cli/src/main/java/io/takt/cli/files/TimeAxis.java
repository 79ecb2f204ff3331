package io.takt.cli.files;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;

/** What the numbers in a file's instance mean. */
public sealed interface TimeAxis {
    /** Numbers in the file's own unit, from 0. */
    record Plain() implements TimeAxis {}

    /** Minutes since {@code origin}, shown as clock times in {@code zone}. */
    record Clock(Instant origin, ZoneId zone) implements TimeAxis {
        static final double MILLIS_PER_MINUTE = 60_000;

        public Instant instant(double minutes) {
            return origin.plusMillis(Math.round(minutes * MILLIS_PER_MINUTE));
        }

        public double minutes(Instant time) {
            return Duration.between(origin, time).toMillis() / MILLIS_PER_MINUTE;
        }
    }
}
