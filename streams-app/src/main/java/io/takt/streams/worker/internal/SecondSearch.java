package io.takt.streams.worker.internal;

import io.takt.core.SolveOptions;
import java.time.Duration;

/**
 * The part of a solve's limit that goes to a second search, on expected costs.
 *
 * @param nanos of time, or of work under a work limit
 */
record SecondSearch(SolveOptions whole, long nanos) {
    /** Expected costs have no proof that ends the search, so a small instance must not use all its time. */
    private static final long ENOUGH_NANOS_PER_PAIR = 20_000;

    /** With less, it would hardly move a job. */
    private static final long LEAST_NANOS_PER_PAIR = 20;

    /** Less than one part in this many of the time is counted as work. */
    private static final int BRIEF = 5;

    static SecondSearch of(SolveOptions whole, double share, int jobs) {
        return new SecondSearch(whole, Math.min((long) (share * limit(whole)), ENOUGH_NANOS_PER_PAIR * jobs * jobs));
    }

    boolean isOfUseFor(int jobs) {
        return nanos >= LEAST_NANOS_PER_PAIR * jobs * jobs;
    }

    SolveOptions first() {
        return limited(limit(whole) - nanos);
    }

    SolveOptions second() {
        // A few microseconds of the clock would be over before the search had begun.
        boolean isBrief = nanos < limit(whole) / BRIEF;
        return isBrief ? whole.withWorkLimit(Math.max(1, nanos)) : limited(nanos);
    }

    private SolveOptions limited(long limit) {
        return whole.workLimit().isPresent()
                ? whole.withWorkLimit(Math.max(1, limit))
                : whole.withTimeLimit(Duration.ofNanos(limit));
    }

    private static long limit(SolveOptions options) {
        return options.workLimit().orElse(options.timeLimit().toNanos());
    }
}
