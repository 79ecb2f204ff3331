package io.takt.cli.output.internal;

import io.takt.cli.output.Numbers;

/** Counts in words. */
public final class Counts {
    private Counts() {}

    /** As in "1 job" and "1,200 jobs". */
    public static String of(long count, String noun) {
        return Numbers.readable((double) count) + " " + noun + (count == 1 ? "" : "s");
    }
}
