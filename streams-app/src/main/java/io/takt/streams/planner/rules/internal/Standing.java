package io.takt.streams.planner.rules.internal;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What the planner remembers of the plan that it published last.
 *
 * @param planned how many of the shop's changes the plan covers
 * @param settled jobs submitted up to this count have had their turn with a worker, and may freeze
 * @param order its jobs; some may have started or closed since
 * @param request the instance that awaits its final answer
 */
record Standing(
        long revision,
        Instant plannedAt,
        boolean isFinal,
        long planned,
        long settled,
        JobOrder order,
        @Nullable Request request) {
    /** An instance sent to the workers: how many changes it covers, and how often it was sent in vain. */
    record Request(long revision, long changes, int attempts) {}

    Standing with(@Nullable Request nextRequest, long nextSettled) {
        return new Standing(revision, plannedAt, isFinal, planned, nextSettled, order, nextRequest);
    }
}
