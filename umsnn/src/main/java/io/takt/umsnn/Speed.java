package io.takt.umsnn;

import io.takt.core.SolveOptions;
import java.time.Duration;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongSupplier;

/** How long one kind of the network's work takes: as reckoned from its sizes, and as measured. Safe to share between threads. */
final class Speed {
    /** A slow run may be the fault of a pause or a cold JVM, so it raises the figure by no more than this factor. */
    private static final double MOST_RISE = 1.25;

    /** Work that is found too slow is no longer done, and so never measured again, unless that is forgotten. */
    private static final long SLOWNESS_LASTS_NANOS = Duration.ofMinutes(1).toNanos();

    private record Measured(double timesReckoned, long at) {}

    private final double fixedNanos;
    private final double nanosPerJob;
    private final LongSupplier nanoTime;

    /** By the number of bits in the count of jobs. */
    private final NavigableMap<Integer, Measured> bySize = new TreeMap<>();

    Speed(double fixedNanos, double nanosPerJob, LongSupplier nanoTime) {
        this.fixedNanos = fixedNanos;
        this.nanosPerJob = nanosPerJob;
        this.nanoTime = nanoTime;
    }

    /** Under a work limit it is the reckoned time, so that such a solve decides alike on every run. */
    Duration of(int jobs, SolveOptions options) {
        return Duration.ofNanos((long) (reckoned(jobs) * (options.workLimit().isPresent() ? 1 : factor(jobs))));
    }

    synchronized void measured(int jobs, long nanos) {
        bySize.put(
                bits(jobs),
                new Measured(Math.min(nanos / reckoned(jobs), MOST_RISE * factor(jobs)), nanoTime.getAsLong()));
    }

    /** That of the nearest size that has been measured. */
    private synchronized double factor(int jobs) {
        long now = nanoTime.getAsLong();
        bySize.values().removeIf(each -> each.timesReckoned > 1 && now - each.at > SLOWNESS_LASTS_NANOS);
        return bySize.entrySet().stream()
                .min(Comparator.comparingInt(each -> Math.abs(each.getKey() - bits(jobs))))
                .map(each -> each.getValue().timesReckoned)
                .orElse(1.0);
    }

    private double reckoned(int jobs) {
        return fixedNanos + jobs * nanosPerJob;
    }

    private static int bits(int jobs) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(jobs);
    }
}
