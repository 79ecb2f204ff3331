package io.takt.umsnn;

import io.takt.umsnn.Sequencer.Sequence;

/** What running the jobs by their expected windows costs: exactly (J in the paper), and smoothed (J̃). */
final class Outcome {
    /** The paper's windows hold two jobs on average, and its sharpness is meant for keys on that scale. */
    private static final double JOBS_PER_KEY = 2;

    /** Slopes are taken over this many mean durations on either side. */
    private static final double REACH = 0.5;

    private final Jobs jobs;
    private final double keysPerWindow;
    private final Sequence sequence;
    private final Surrogate surrogate;

    Outcome(Jobs jobs, float[] expectedWindows, int windows, double sharpness) {
        this.jobs = jobs;
        keysPerWindow = jobs.size / JOBS_PER_KEY / (windows - 1);
        double[] keys = new double[jobs.size];
        for (int job = 0; job < jobs.size; job++) {
            keys[job] = keysPerWindow * Forecast.key(jobs, job, expectedWindows[job], windows);
        }
        sequence = Sequencer.sequence(jobs, keys);
        surrogate = sequence.strict()
                ? Surrogate.strict(jobs, sequence.order(), keys, sharpness)
                : Surrogate.withoutIdling(jobs, sequence.order(), keys, sharpness);
    }

    Sequence sequence() {
        return sequence;
    }

    double smoothCost() {
        return surrogate.cost();
    }

    /** The gradient of the smooth cost by each job's expected window, times a scale that makes it fit a float. */
    float[] gradient(double scale) {
        double[] byKey = surrogate.gradient(REACH * jobs.meanDuration());
        float[] gradient = new float[jobs.size];
        for (int job = 0; job < jobs.size; job++) {
            gradient[job] = (float) (byKey[job] * keysPerWindow * scale);
        }
        return gradient;
    }
}
