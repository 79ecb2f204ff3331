package io.takt.schemas;

import java.util.Map;
import java.util.Optional;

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

    /** Running totals by metric name, for a service that keeps no meters of its own. */
    default Map<String, Number> counters() {
        return Map.of();
    }

    /** Finishes the work in hand and stops. Safe to call twice, or without {@link #start}. */
    @Override
    void close();
}
