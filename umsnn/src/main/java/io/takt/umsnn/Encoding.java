package io.takt.umsnn;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The network's inputs (section 3.1), read at evenly spaced points of progress, for a range of jobs at a time. */
final class Encoding {
    private final Jobs jobs;
    private final Preset.Input sizes;
    private final double[] times;
    private final @Nullable Hints hints;
    private final double lowestCost;
    private final double costRange;
    private final double longest;

    /** If {@code stop} turns true meanwhile, the encoding is incomplete and must not be used. */
    Encoding(Jobs jobs, Preset.Input sizes, BooleanSupplier stop) {
        this.jobs = jobs;
        this.sizes = sizes;
        times = new double[sizes.samples()];
        Arrays.setAll(times, sample -> jobs.timeAt(sample / (times.length - 1.0)));
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (int job = 0; job < jobs.size; job++) {
            lowest = Math.min(lowest, jobs.costOfStart(job, times[0]));
            highest = Math.max(highest, jobs.costOfStart(job, times[times.length - 1]));
        }
        lowestCost = lowest;
        costRange = Math.max(highest - lowest, Double.MIN_NORMAL);
        longest = Arrays.stream(jobs.duration).max().orElseThrow();
        hints = sizes.hinted() ? new Hints(new Market(jobs, times, stop)) : null;
    }

    static int channels(Preset.Input sizes) {
        return sizes.hinted() ? Hints.CHANNELS : 1;
    }

    static int traits(Preset.Input sizes) {
        return sizes.durationBins() + (sizes.hinted() ? Hints.TRAITS : 0);
    }

    int size() {
        return jobs.size;
    }

    /** Start costs, min-max normalised over the instance, in the first channel of [job, sample, channel]. */
    float[] costs(int from, int to) {
        int channels = channels(sizes);
        float[] values = new float[(to - from) * times.length * channels];
        for (int job = from; job < to; job++) {
            int row = (job - from) * times.length * channels;
            for (int sample = 0; sample < times.length; sample++) {
                double cost = hints == null ? jobs.costOfStart(job, times[sample]) : hints.cost(job, sample);
                values[row + sample * channels] = unit((cost - lowestCost) / costRange);
            }
            if (hints != null) {
                hints.writeChannels(job, values, row);
            }
        }
        return values;
    }

    /** Ones before the release. The last one is a fraction, so a coarse grid loses nothing. */
    float[] releases(int from, int to) {
        float[] values = new float[(to - from) * times.length];
        for (int job = from; job < to; job++) {
            thermometer(jobs.progressAt(jobs.release[job]) * (times.length - 1), values, (job - from) * times.length);
        }
        return values;
    }

    /** Equation 3, with the longest job filling the code; then the job's hinted traits. */
    float[] durations(int from, int to) {
        int width = traits(sizes);
        float[] values = new float[(to - from) * width];
        for (int job = from; job < to; job++) {
            int row = (job - from) * width;
            thermometer(jobs.duration[job] / longest * sizes.durationBins(), values, row);
            if (hints != null) {
                hints.writeTraits(job, values, row + sizes.durationBins());
            }
        }
        return values;
    }

    /** A [group, job] matrix that averages equal groups of jobs which are likely to run near each other. */
    float[] pooling(int groups) {
        int[] order = hints == null ? jobs.byRelease : hints.order();
        float[] shares = new float[groups * jobs.size];
        for (int group = 0; group < groups; group++) {
            int from = (int) ((long) group * jobs.size / groups);
            int to = (int) ((group + 1L) * jobs.size / groups);
            for (int rank = from; rank < to; rank++) {
                shares[group * jobs.size + order[rank]] = 1f / (to - from);
            }
        }
        return shares;
    }

    private static void thermometer(double level, float[] values, int offset) {
        for (int i = 0; i < level; i++) {
            values[offset + i] = unit(level - i);
        }
    }

    private static float unit(double value) {
        return value > 0 ? (value < 1 ? (float) value : 1) : 0;
    }
}
