package io.takt.cli.bench;

import io.takt.schemas.Durations;
import java.time.Duration;

/** A solver with a time limit: one column of a benchmark. */
record Entry(String solver, Duration limit) {
    @Override
    public String toString() {
        return solver + " " + Durations.format(limit);
    }
}
