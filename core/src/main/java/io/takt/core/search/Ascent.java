package io.takt.core.search;

import io.takt.core.internal.Budget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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

    /** A round is a setback if it loses this share of the gap. */
    private static final double SETBACK = 0.1;

    /** Rounded durations leave ripples in the curve that jobs of the true length would exploit. */
    private static final int SMOOTHING_CELLS = 1;

    /** The moving average of the steps, which is closer to the optimum than any one of them. */
    final double[] value;

    private final PathGraph graph;
    private final double[] trial;
    private final double[] direction;
    private final double[] stride;
    private final int[] runs;
    private final double[] bestValue;
    private double bestBound = Double.NEGATIVE_INFINITY;
    private double maxStride = MAX_STRIDE;
    private int setbacks;

    Ascent(Problem problem, Prices start, int[] goodOrder, double gapPerJob) {
        graph = new PathGraph(problem, start.grid(), goodOrder);
        value = graph.valuesOnGrid(start);
        trial = value.clone();
        bestValue = value.clone();
        direction = new double[problem.size];
        runs = new int[problem.size];
        stride = Arrays.stream(problem.duration)
                .map(duration -> FIRST_STRIDE * gapPerJob * duration / problem.meanDuration)
                .toArray();
    }

    /** The price curve for the current values, or null if the budget ends first. Call it before each climb. */
    @Nullable
    PriceCurve curve(Prices latest, int[] goodOrder, Budget budget) {
        if (!graph.rebuild(latest, value, goodOrder, budget)) {
            return null;
        }
        return latest.grid().exact() ? graph.curve() : graph.curve().smoothed(SMOOTHING_CELLS);
    }

    /**
     * Hears what the current values were certified at. Climbing on a subset of the arcs can overshoot, so after two
     * setbacks in a row it returns to its best values with shorter strides.
     */
    void review(double bound, double upperBound) {
        if (bound > bestBound) {
            bestBound = bound;
            System.arraycopy(value, 0, bestValue, 0, value.length);
        }
        setbacks = bound < bestBound - SETBACK * (upperBound - bestBound) ? setbacks + 1 : 0;
        if (setbacks == 2) {
            setbacks = 0;
            System.arraycopy(bestValue, 0, value, 0, value.length);
            System.arraycopy(bestValue, 0, trial, 0, value.length);
            Arrays.setAll(stride, job -> stride[job] / 4);
            maxStride /= 4;
        }
    }

    void climb(double gapPerJob, Budget budget) {
        for (int step = 0; step < STEPS_PER_CLIMB && budget.remaining() > 0; step++) {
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
                value[job] = AVERAGING * value[job] + (1 - AVERAGING) * trial[job];
            }
        }
    }
}
