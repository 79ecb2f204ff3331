package io.takt.umsnn;

import io.takt.core.Schedule;

/**
 * The training loss of one example, with its gradient by the logarithms of the network's chances. To the paper's
 * cross-entropy it adds the smooth cost of the network's own order, which tells the errors that matter from those that
 * do not.
 */
final class Loss {
    /** A gap of 1% weighs as much as a hundredth of this in cross-entropy. */
    private static final double COST_WEIGHT = 100;

    /** No example pulls harder than this on its typical job, so that one odd instance cannot throw the weights off. */
    private static final double MOST_PULL = 1;

    private static final double SHARPNESS = 1;

    private final Jobs jobs;
    private final int windows;
    private final float[] gradient;
    private final double crossEntropy;

    Loss(Jobs jobs, Schedule label, float[] logChances, float[] chances) {
        this.jobs = jobs;
        windows = chances.length / jobs.size;
        gradient = new float[chances.length];
        crossEntropy = addCrossEntropy(label, logChances);
        addCost(label, chances);
        limitPull();
    }

    private void limitPull() {
        double squares = 0;
        for (float slope : gradient) {
            squares += (double) slope * slope;
        }

        double share = MOST_PULL / Math.sqrt(squares * jobs.size);
        for (int cell = 0; share < 1 && cell < gradient.length; cell++) {
            gradient[cell] *= (float) share;
        }
    }

    /** Equation 9, with each label shared between the two nearest windows so that its mean is the exact start. */
    private double addCrossEntropy(Schedule label, float[] logChances) {
        int[] order = label.order();
        double sum = 0;
        for (int position = 0; position < order.length; position++) {
            double start = jobs.progressAt(label.slots().get(position).start()) * (windows - 1);
            int window = Math.min((int) start, windows - 2);
            double later = start - window;
            int cell = order[position] * windows + window;
            sum -= (1 - later) * logChances[cell] + later * logChances[cell + 1];
            gradient[cell] = (float) ((later - 1) / jobs.size);
            gradient[cell + 1] = (float) (-later / jobs.size);
        }
        return sum / jobs.size;
    }

    private void addCost(Schedule label, float[] chances) {
        float[] expected = new Forecast(jobs, chances).expectedWindows();
        Outcome outcome = new Outcome(jobs, expected, windows, SHARPNESS);
        double scale = Math.max(Math.abs(outcome.smoothCost()), Math.abs(label.cost()));
        if (scale == 0) {
            return;
        }
        float[] pulls = outcome.gradient(COST_WEIGHT / scale);
        for (int job = 0; job < jobs.size; job++) {
            for (int window = 0; window < windows; window++) {
                int cell = job * windows + window;
                gradient[cell] += pulls[job] * (window - expected[job]) * chances[cell];
            }
        }
    }

    double crossEntropy() {
        return crossEntropy;
    }

    float[] gradient() {
        return gradient;
    }
}
