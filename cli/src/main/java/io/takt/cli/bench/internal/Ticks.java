package io.takt.cli.bench.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** CP-SAT counts in integers, so fractional times are cut into ticks. */
public record Ticks(double perUnit) {
    private static final double PER_MEAN_DURATION = 1000;

    public static Ticks fitting(double[] durations, DoubleStream otherTimes) {
        boolean whole =
                DoubleStream.concat(Arrays.stream(durations), otherTimes).allMatch(time -> time % 1 == 0);
        double mean = Arrays.stream(durations).average().orElse(0);
        return new Ticks(whole ? 1 : PER_MEAN_DURATION / (mean > 0 ? mean : 1));
    }

    public long of(double time) {
        return Math.round(time * perUnit);
    }
}
