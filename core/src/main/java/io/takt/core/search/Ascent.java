package io.takt.core.search;

import java.util.Arrays;

/**
 * Improves the jobs' values by subgradient steps with momentum: a job that recent shortest paths skip gains value, and
 * one that they repeat loses it. Each job has its own stride, because the few jobs that compete for a starved machine
 * must move a thousand times further than the rest.
 */
final class Ascent {
    private static final int STEPS_PER_CLIMB = 40;
    private static final double MOMENTUM = 0.9;
    private static final double AVERAGING = 0.9;
    private static final double GROWTH = 1.07;
    private static final double SHRINKAGE = 0.96;
    private static final double MAX_SURPLUS = 10;

    /** Strides, as shares of the gap for each job. */
    private static final double FIRST_STRIDE = 0.03;

    private static final double MAX_STRIDE = 3;

    /** The moving average of the steps, which is closer to the optimum than any one of them. */
    final double[] value;

    private final double[] trial;
    private final double[] direction;
    private final double[] stride;
    private final int[] runs;

    Ascent(Problem problem, double[] start, double gapPerJob) {
        value = start.clone();
        trial = start.clone();
        direction = new double[problem.size];
        runs = new int[problem.size];
        stride = Arrays.stream(problem.duration)
                .map(duration -> FIRST_STRIDE * gapPerJob * duration / problem.meanDuration)
                .toArray();
    }

    void climb(PathGraph graph, double gapPerJob, Budget budget) {
        for (int step = 0; step < STEPS_PER_CLIMB && budget.remaining() > 0; step++) {
            graph.solve(trial, runs, budget);
            for (int job = 0; job < runs.length; job++) {
                double shortfall = Math.max(-MAX_SURPLUS, 1 - runs[job]);
                double agreement = shortfall * direction[job];
                if (agreement < 0) {
                    stride[job] *= SHRINKAGE;
                } else if (agreement > 0 && Math.abs(direction[job]) > 0.5) {
                    stride[job] = Math.min(GROWTH * stride[job], MAX_STRIDE * gapPerJob);
                }
                direction[job] = MOMENTUM * direction[job] + (1 - MOMENTUM) * shortfall;
                trial[job] += stride[job] * (MOMENTUM * direction[job] + (1 - MOMENTUM) * shortfall);
                value[job] = AVERAGING * value[job] + (1 - AVERAGING) * trial[job];
            }
        }
    }
}
