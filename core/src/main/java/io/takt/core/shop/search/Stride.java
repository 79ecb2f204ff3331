package io.takt.core.shop.search;

/** The share of its gap that a step of an ascent aims to close. It grows with success, and shrinks with failures. */
final class Stride {
    private static final double FIRST = 0.3;
    private static final double LONGEST = 2;
    private static final double LONGER = 1.2;
    private static final double SHORTER = 0.66;

    private final int failuresToShorten;
    private double share = FIRST;
    private int failures;

    Stride(int failuresToShorten) {
        this.failuresToShorten = failuresToShorten;
    }

    double share() {
        return share;
    }

    void after(boolean success) {
        if (success) {
            share = Math.min(LONGEST, share * LONGER);
            failures = 0;
        } else if (++failures % failuresToShorten == 0) {
            share *= SHORTER;
        }
    }
}
