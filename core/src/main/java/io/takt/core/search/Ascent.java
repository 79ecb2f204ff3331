package io.takt.core.search;

import io.takt.core.internal.Budget;
import java.util.Arrays;

/**
 * Improves the jobs' values by subgradient steps with momentum: a job that recent shortest paths skip gains value, and
 * one that they repeat loses it. Each job has its own stride, because the few jobs that compete for a starved machine
 * must move a thousand times further than the rest.
 */
final class Ascent {
    private static final double MOMENTUM = 0.9;
    private static final double AVERAGING = 0.9;
    private static final double GROWTH = 1.07;
    private static final double SHRINKAGE = 0.96;
    private static final double MAX_SURPLUS = 10;

    /** Strides, as shares of the gap for each job. */
    private static final double FIRST_STRIDE = 0.03;

    private static final double LEAST_STRIDE = 0.05;
    private static final double MAX_STRIDE = 3;

    /** The moving average of the steps, which is closer to the optimum than any one of them. */
    final double[] value;

    private final double[] mostValue;
    private final double[] trial;
    private final double[] direction;
    private final double[] stride;
    private final int[] runs;
    private final double[] bestValue;

    private double maxStride = MAX_STRIDE;
    private boolean hasLed;
    private int setbacks;

    Ascent(Problem problem, double[] start, double[] mostValue, double gapPerJob) {
        this.mostValue = mostValue;
        value = start.clone();
        trial = value.clone();
        bestValue = value.clone();
        direction = new double[problem.size];
        runs = new int[problem.size];
        stride = Arrays.stream(problem.duration)
                .map(duration -> FIRST_STRIDE * gapPerJob * duration / problem.meanDuration)
                .toArray();
    }

    /**
     * Hears how the current values fared. Climbing on a subset of the arcs can overshoot, so after two
     * setbacks in a row it returns to its best values with shorter strides, and says so.
     */
    boolean review(Progress progress) {
        if (progress.isBest()) {
            hasLed = true;
            System.arraycopy(value, 0, bestValue, 0, value.length);
        }
        setbacks = hasLed && progress.isSetback() ? setbacks + 1 : 0;
        if (setbacks == 2) {
            setbacks = 0;
            System.arraycopy(bestValue, 0, value, 0, value.length);
            System.arraycopy(bestValue, 0, trial, 0, value.length);
            Arrays.setAll(stride, job -> stride[job] / 4);
            maxStride /= 4;
            return true;
        }
        return false;
    }

    void climb(Paths graph, int steps, double gapPerJob, Budget budget) {
        step(graph, steps, Double.POSITIVE_INFINITY, gapPerJob, budget);
    }

    /** For a graph that holds only the paths that are short at the current values. The reach is in gaps for each job. */
    void climbWithin(double reach, Paths graph, int steps, double gapPerJob, Budget budget) {
        Arrays.setAll(stride, job -> Math.max(stride[job], LEAST_STRIDE * gapPerJob));
        step(graph, steps, reach * gapPerJob, gapPerJob, budget);
    }

    private void step(Paths graph, int steps, double reach, double gapPerJob, Budget budget) {
        double[] from = value.clone();
        for (int step = 0; step < steps && budget.remaining() > 0; step++) {
            graph.solve(trial, runs, budget);
            for (int job = 0; job < runs.length; job++) {
                double shortfall = Math.max(-MAX_SURPLUS, 1 - runs[job]);
                double agreement = shortfall * direction[job];
                if (agreement < 0) {
                    stride[job] *= SHRINKAGE;
                } else if (agreement > 0 && Math.abs(direction[job]) > 0.5) {
                    stride[job] = Math.min(GROWTH * stride[job], maxStride * gapPerJob);
                }
                direction[job] = MOMENTUM * direction[job] + (1 - MOMENTUM) * shortfall;
                trial[job] += stride[job] * (MOMENTUM * direction[job] + (1 - MOMENTUM) * shortfall);
                trial[job] =
                        Math.max(from[job] - reach, Math.min(Math.min(from[job] + reach, mostValue[job]), trial[job]));
                value[job] = Math.min(mostValue[job], AVERAGING * value[job] + (1 - AVERAGING) * trial[job]);
            }
        }
    }
}
