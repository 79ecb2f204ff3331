package io.takt.cli.load;

/** A histogram in whole milliseconds, of fixed size so that it does not show in the memory being measured. */
final class Latencies {
    private static final int LONGEST_MS = 120_000;

    private final int[] counts = new int[LONGEST_MS + 1];
    private long total;

    void add(long nanos) {
        counts[(int) Math.max(0, Math.min(LONGEST_MS, (nanos + 999_999) / 1_000_000))]++;
        total++;
    }

    long count() {
        return total;
    }

    /** The least latency that this share of all does not exceed. */
    int quantileMs(double share) {
        long seen = 0;
        int millis = 0;
        while (millis < LONGEST_MS && seen + counts[millis] < Math.ceil(share * total)) {
            seen += counts[millis++];
        }
        return millis;
    }
}
