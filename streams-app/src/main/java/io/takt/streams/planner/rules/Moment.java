package io.takt.streams.planner.rules;

import java.time.Instant;

/**
 * When a rule is applied.
 *
 * @param now the shop's time, from which plans start; a replay may hold it still
 * @param tick the milliseconds that windows and timeouts count, which always run
 */
public record Moment(Instant now, long tick) {}
