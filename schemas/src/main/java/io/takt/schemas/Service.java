package io.takt.schemas;

import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Something that runs on its own threads until it is closed: a planner, a worker, a labeler or a trainer. */
public interface Service extends AutoCloseable {
    /** Returns once its threads run. */
    void start();

    /** Whether it is doing its job right now. */
    default boolean ready() {
        return true;
    }

    /** Why it has stopped for good, if it has. Only a restart helps then. */
    default Optional<Throwable> failure() {
        return Optional.empty();
    }

    /**
     * What it is waiting for, such as "thread takt-worker", each with a number that changes whenever that progresses. One
     * whose number stays the same for long is a stall. So is being not ready while no {@link #counters counter} moves.
     */
    default Map<String, Long> waits() {
        return Map.of();
    }

    /** The topics on which a transaction that stays open would hold it up. */
    default Set<String> inputs() {
        return Set.of();
    }

    /** Running totals by metric name, for a service that keeps no meters of its own. */
    default Map<String, Number> counters() {
        return Map.of();
    }

    /** Finishes the work in hand and stops. Safe to call twice, or without {@link #start}. */
    @Override
    void close();
}
