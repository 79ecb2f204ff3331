package io.takt.core.search;

/** The best of a series of bounds, and how the latest compares with those before it. */
final class Progress {
    /** A round has stalled if it closes less than this share of the gap. */
    private static final double STALL = 0.002;

    /** A round is a setback if it loses this share of the gap. */
    private static final double SETBACK = 0.1;

    private double best = Double.NEGATIVE_INFINITY;
    private double closed;

    void note(double bound, double upperBound) {
        closed = Double.isFinite(best) ? (bound - best) / Math.max(Double.MIN_NORMAL, upperBound - best) : 1;
        best = Math.max(best, bound);
    }

    boolean isBest() {
        return closed > 0;
    }

    boolean hasStalled() {
        return closed < STALL;
    }

    boolean isSetback() {
        return closed < -SETBACK;
    }
}
