package io.takt.core.search;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Shares the threads' time among the three kinds of work, and passes the prices from one to another. */
final class Agenda {
    enum Task {
        PRICE,
        BEAM,
        SHAKE
    }

    private static final int FIRST_WIDTH = 8;
    private static final double WIDENING = 1.6;

    /** Bounds a beam's memory: it keeps two ints for each prefix of each layer, and two layers in full. */
    private static final long MAX_PREFIXES = 6_000_000;

    private static final int MAX_WIDTH = 200_000;
    private static final double SHAKE_SHARE = 0.25;
    private static final double SHORT_SHAKE_SHARE = 1.5;
    private static final double PRICE_SHARE = 1.5;
    private static final double MIN_PRICE_SHARE = 0.15;

    /** Pricing is losing its worth when a round closes less than this share of the gap. */
    private static final double STALL = 0.002;

    private final int size;
    private double priceTime;
    private double beamTime;
    private double shakeTime;
    private double priceShare = PRICE_SHARE;
    private boolean pricing;
    private @Nullable Prices prices;
    private double bestBound = Double.NEGATIVE_INFINITY;
    private double width = FIRST_WIDTH;
    private double nanosPerWidth;
    private boolean pricesAreNew;
    private int lastBeamWidth;

    Agenda(int size) {
        this.size = size;
    }

    /** The task that is furthest behind its share. A {@code PRICE} task is handed to one thread at a time. */
    synchronized Task next(long remainingNanos) {
        boolean beamIsNew = prices != null && (pricesAreNew || affordableWidth(remainingNanos) > lastBeamWidth);
        double beamDue = beamIsNew ? beamTime : Double.POSITIVE_INFINITY;
        if (!pricing && priceTime < beamDue && priceTime <= shakeTime) {
            pricing = true;
            return Task.PRICE;
        }
        return beamDue <= shakeTime ? Task.BEAM : Task.SHAKE;
    }

    synchronized void priced(@Nullable Prices found, double upperBound, long nanos) {
        pricing = false;
        if (prices != null) {
            priceTime += nanos / priceShare;
        }
        if (found == null) {
            return;
        }
        double gap = upperBound - bestBound;
        boolean stalled = found.bound() < bestBound + STALL * gap;
        priceShare = stalled ? Math.max(MIN_PRICE_SHARE, 0.8 * priceShare) : Math.min(PRICE_SHARE, 1.5 * priceShare);
        // New prices that are nearly as good as the best lead the beam to new schedules.
        if (prices == null || found.bound() > bestBound - 0.1 * gap) {
            prices = found;
            pricesAreNew = true;
        }
        bestBound = Math.max(bestBound, found.bound());
    }

    /** What the next beam should use. Each is wider than the last, as far as time and memory allow. */
    synchronized BeamPlan planBeam(long remainingNanos) {
        pricesAreNew = false;
        lastBeamWidth = affordableWidth(remainingNanos);
        width = Math.max(width, lastBeamWidth * WIDENING);
        return new BeamPlan(Objects.requireNonNull(prices), lastBeamWidth);
    }

    record BeamPlan(Prices prices, int width) {}

    private int affordableWidth(long remainingNanos) {
        double inTime = nanosPerWidth > 0 ? 0.6 * remainingNanos / nanosPerWidth : width;
        return (int) Math.max(1, Math.min(Math.min(width, inTime), Math.min(MAX_WIDTH, (double) MAX_PREFIXES / size)));
    }

    synchronized void beamed(int usedWidth, long nanos) {
        beamTime += nanos;
        nanosPerWidth = (double) nanos / usedWidth;
    }

    synchronized void shook(long nanos) {
        if (prices != null) {
            shakeTime += nanos / (size <= LocalSearch.WHOLE_ORDER_UP_TO ? SHORT_SHAKE_SHARE : SHAKE_SHARE);
        }
    }
}
