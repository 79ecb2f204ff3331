package io.takt.core;

import io.takt.core.internal.Require;

/** Work that holds the machine for {@code duration}, starting no earlier than {@code release}. Any one time unit will do. */
public record Job(String id, double duration, double release, Cost cost) {
    public Job {
        if (id.isEmpty()) {
            throw new InvalidInputException("id is empty; give each job a name");
        }
        Require.positive("duration", duration);
        Require.notNegative("release", release);
    }
}
