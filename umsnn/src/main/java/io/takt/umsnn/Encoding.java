package io.takt.umsnn;

import io.takt.core.StandardCost;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The network's inputs (section 3.1), read at evenly spaced points of progress, for a range of jobs at a time. */
final class Encoding {
    /** Null where the host must write the costs: beside hints, and for costs that are not standard. */
    final @Nullable CostCurves curves;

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
        boolean isStandard = Arrays.stream(jobs.cost).allMatch(StandardCost.class::isInstance);
        curves = hints == null && isStandard && highest > lowest
                ? new CostCurves(jobs, times, lowestCost, costRange)
                : null;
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
    void writeCosts(int from, int to, float[] values, int offset) {
        int channels = channels(sizes);

        for (int job = from; job < to; job++) {
            int row = offset + (job - from) * times.length * channels;
            for (int sample = 0; sample < times.length; sample++) {
                double cost = hints == null ? jobs.costOfStart(job, times[sample]) : hints.cost(job, sample);
                values[row + sample * channels] = unit((cost - lowestCost) / costRange);
            }
            if (hints != null) {
                hints.writeChannels(job, values, row);
            }
        }
    }

    /** In samples. */
    void writeReleases(int from, int to, float[] values, int offset) {
        for (int job = from; job < to; job++) {
            values[offset + job - from] = (float) (jobs.progressAt(jobs.release[job]) * (times.length - 1));
        }
    }

    /** Equation 3, with the longest job filling the code; then the job's hinted traits. */
    void writeDurations(int from, int to, float[] values, int offset) {
        for (int job = from; job < to; job++) {
            int row = offset + (job - from) * traits(sizes);
            thermometer(jobs.duration[job] / longest * sizes.durationBins(), values, row);
            if (hints != null) {
                hints.writeTraits(job, values, row + sizes.durationBins());
            }
        }
    }

    /** An order in which neighbours are likely to run near each other. */
    int[] likelyOrder() {
        return hints == null ? jobs.byRelease : hints.order();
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
