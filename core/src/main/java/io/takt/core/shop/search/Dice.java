package io.takt.core.shop.search;

import java.util.stream.IntStream;

/** The random choices of moves. A move is priced in tens of nanoseconds, so these must cost next to nothing. */
final class Dice {
    private static final int DRAWS = 1024;
    private static final double[] EXPONENTIAL = IntStream.range(0, DRAWS)
            .mapToDouble(draw -> -StrictMath.log((draw + 0.5) / DRAWS))
            .toArray();

    private long state;

    Dice(long seed) {
        state = seed;
    }

    /** From zero, and below the bound. */
    int below(int bound) {
        state = state * 6364136223846793005L + 1442695040888963407L;
        return (int) (((state >>> 32) * bound) >>> 32);
    }

    boolean percent(int chance) {
        return below(100) < chance;
    }

    /** From 1 to the most, with each doubling about as likely as the last. */
    int scaleFree(int most) {
        int scale = 1 << below(33 - Integer.numberOfLeadingZeros(most));
        return 1 + below(Math.min(scale, most));
    }

    /** With a mean of 1. */
    double exponential() {
        return EXPONENTIAL[below(DRAWS)];
    }

    /** Between two positive numbers, evenly on a logarithmic scale. */
    double between(double low, double high) {
        return low * StrictMath.pow(high / low, below(DRAWS) / (double) DRAWS);
    }
}
