package io.takt.core.calendar;

import java.time.Instant;

/** A stretch of time in which the machine does no work. */
public record Pause(Instant start, Instant end) {}
