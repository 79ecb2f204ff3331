package io.takt.streams.planner.rules;

import java.time.Instant;

/** What is remembered of a job that is not open. */
public sealed interface Trace {
    Trace NONE = new None();
    Trace CLOSED = new Closed();

    record None() implements Trace {}

    /** It is finished or cancelled. */
    record Closed() implements Trace {}

    /** Its start has just overtaken its submit, as events on different partitions can. */
    record Started(Instant at) implements Trace {}
}
