package io.takt.core.shop;

import io.takt.core.internal.Require;

/** What is fixed about a job's place. To fix its machine, give the job only that one. */
public sealed interface Pin {
    Pin NONE = new None();
    Pin RUNNING = new Running();
    Pin NEXT = new Next();

    record None() implements Pin {}

    /**
     * The job is on its only machine now, and its duration is the work that is left. It needs no changeover, and waits
     * for no release or predecessor.
     */
    record Running() implements Pin {}

    /** Only a running job, or another that is pinned next, goes before it on its machine. */
    record Next() implements Pin {}

    /** Its own work starts exactly then. */
    record At(double start) implements Pin {
        public At {
            Require.notNegative("a pin's start", start);
        }
    }
}
