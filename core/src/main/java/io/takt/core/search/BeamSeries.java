package io.takt.core.search;

import org.jspecify.annotations.Nullable;

/** The beams in one direction. Each is wider than the last, as far as time and memory allow, or has newer prices. */
final class BeamSeries {
    private static final int FIRST_WIDTH = 8;
    private static final double WIDENING = 1.6;

    /** Bounds a beam's memory: it keeps two ints for each prefix of each layer, and two layers in full. */
    private static final long MAX_PREFIXES = 6_000_000;

    private static final int MAX_WIDTH = 200_000;

    /** The share of the time left that a beam may be expected to take. */
    private static final double OF_TIME_LEFT = 0.6;

    private final int size;
    private double width = FIRST_WIDTH;
    private double nanosPerWidth;
    private @Nullable Prices lastPrices;
    private int lastWidth;

    double nanos;

    BeamSeries(int size) {
        this.size = size;
    }

    /** Whether the next beam would differ from the last. */
    @SuppressWarnings("ReferenceEquality") // Each round of pricing makes its own.
    boolean hasNext(Prices prices, long remainingNanos) {
        return prices != lastPrices || affordableWidth(remainingNanos) > lastWidth;
    }

    /** Returns the next beam's width. */
    int next(Prices prices, long remainingNanos) {
        lastPrices = prices;
        lastWidth = affordableWidth(remainingNanos);
        width = Math.max(width, lastWidth * WIDENING);
        return lastWidth;
    }

    void ran(int usedWidth, long usedNanos) {
        nanos += usedNanos;
        nanosPerWidth = (double) usedNanos / usedWidth;
    }

    private int affordableWidth(long remainingNanos) {
        double inTime = nanosPerWidth > 0 ? OF_TIME_LEFT * remainingNanos / nanosPerWidth : width;
        return (int) Math.max(1, Math.min(Math.min(width, inTime), Math.min(MAX_WIDTH, (double) MAX_PREFIXES / size)));
    }
}
