package io.takt.umsnn;

import io.takt.umsnn.Sequencer.Sequence;
import java.util.random.RandomGenerator;

/** The network's output, the chance that each job starts in each window, and the decoders of section 3.3. */
final class Forecast {
    private final Jobs jobs;
    private final int windows;
    private final float[] chances;

    Forecast(Jobs jobs, float[] chances) {
        this.jobs = jobs;
        this.windows = chances.length / jobs.size;
        this.chances = chances;
    }

    /** Equation 22. */
    float[] expectedWindows() {
        float[] expected = new float[jobs.size];
        for (int job = 0; job < jobs.size; job++) {
            float sum = 0;
            for (int window = 0; window < windows; window++) {
                sum += window * chances[job * windows + window];
            }
            expected[job] = sum;
        }
        return expected;
    }

    /** Jobs are compared by their middles: by their starts, a long job would jump the queue whenever in doubt. */
    static double key(Jobs jobs, int job, double window, int windows) {
        return window + 0.5 * jobs.duration[job] / jobs.work * (windows - 1);
    }

    /** The network's best answer without further work. */
    Sequence advice() {
        return expected().or(likeliest());
    }

    /** The order by expected window. */
    Sequence expected() {
        float[] expected = expectedWindows();
        double[] keys = new double[jobs.size];
        for (int job = 0; job < jobs.size; job++) {
            keys[job] = key(jobs, job, expected[job], windows);
        }
        return Sequencer.sequence(jobs, keys);
    }

    /** The order by likeliest window. A window holds many jobs, so the chances beside it place a job within it. */
    Sequence likeliest() {
        double[] keys = new double[jobs.size];
        for (int job = 0; job < jobs.size; job++) {
            int row = job * windows;
            int peak = 0;
            for (int window = 1; window < windows; window++) {
                peak = chances[row + window] > chances[row + peak] ? window : peak;
            }
            double mass = Double.MIN_NORMAL;
            double moment = 0;
            for (int window = Math.max(0, peak - 2); window <= Math.min(windows - 1, peak + 2); window++) {
                mass += chances[row + window];
                moment += window * (double) chances[row + window];
            }
            keys[job] = key(jobs, job, moment / mass, windows);
        }
        return Sequencer.sequence(jobs, keys);
    }

    /**
     * Draws a window for each job. The draws share a random quantile and scatter around it by a random amount:
     * a thousand independent draws would never all be good at once.
     */
    Sequence draw(RandomGenerator random) {
        double shared = random.nextDouble();
        double scatter = Math.pow(random.nextDouble(), 3);
        double[] keys = new double[jobs.size];
        for (int job = 0; job < jobs.size; job++) {
            double quantile = shared + scatter * (random.nextDouble() - shared);
            keys[job] = key(jobs, job, windowAt(job, quantile), windows);
        }
        return Sequencer.sequence(jobs, keys);
    }

    private double windowAt(int job, double quantile) {
        double left = quantile;
        for (int window = 0; window < windows; window++) {
            float chance = chances[job * windows + window];
            if (left < chance) {
                return window - 0.5 + left / chance;
            }
            left -= chance;
        }
        return windows - 0.5;
    }
}
