package io.takt.core.search;

import org.jspecify.annotations.Nullable;

/**
 * Produces ever better prices, one call at a time: smooth ones from the preemptive relaxation first, then those of the
 * time-indexed model's Lagrangian. One thread at a time may call it.
 */
final class Relaxation {
    private static final int FINEST = 256;
    private static final int[] BUCKETS = {16, 64, Relaxation.FINEST};
    private static final int MAX_BUCKETS_PER_JOB = 4;

    /** A start is promising if its regret is at most this many times the gap for each job. */
    private static final double MARGIN = 20;

    /** Rounded durations leave ripples in the curve that jobs of the true length would exploit. */
    private static final int SMOOTHING_CELLS = 4;

    private final Problem problem;
    private final Grid grid;
    private final Incumbent incumbent;
    private final PathGraph graph;
    private @Nullable Prices latest;
    private @Nullable Ascent ascent;

    Relaxation(Problem problem, Grid grid, Incumbent incumbent) {
        this.problem = problem;
        this.grid = grid;
        this.incumbent = incumbent;
        graph = new PathGraph(problem, grid);
    }

    /** The next prices, whose bound the incumbent has been told; null if the budget ends first. */
    @Nullable
    Prices next(Budget budget) {
        Prices prices = latest == null ? smoothPrices(budget) : refine(latest, budget);
        if (prices != null) {
            latest = prices;
            incumbent.raiseBound(prices.bound());
        }
        return prices;
    }

    private @Nullable Prices smoothPrices(Budget budget) {
        Transport transport = null;
        for (int buckets : BUCKETS) {
            if (budget.remaining() > 0 && (transport == null || buckets <= MAX_BUCKETS_PER_JOB * problem.size)) {
                transport = new Transport(problem, transport == null ? incumbent.order() : transport.order(), buckets);
                transport.solve(budget);
                incumbent.offer("relaxation", transport.order());
            }
        }
        if (transport == null) {
            return null;
        }
        PriceCurve curve = transport.curve(grid);
        int[] order = incumbent.order();
        double margin = MARGIN * Appraiser.sampleRegret(problem, curve, order);
        return Appraiser.appraise(problem, curve, order, new double[problem.size], margin, budget);
    }

    private @Nullable Prices refine(Prices prices, Budget budget) {
        if (ascent == null) {
            ascent = new Ascent(problem, graph.valuesOnGrid(prices), gapPerJob());
        } else {
            ascent.climb(graph, gapPerJob(), budget);
        }
        int[] order = incumbent.order();
        if (!graph.rebuild(prices, ascent.value, order, budget)) {
            return null;
        }
        PriceCurve curve = grid.exact() ? graph.curve() : graph.curve().smoothed(SMOOTHING_CELLS);
        return Appraiser.appraise(problem, curve, order, ascent.value, MARGIN * gapPerJob(), budget);
    }

    private double gapPerJob() {
        return Math.max(0, incumbent.cost() - incumbent.bound()) / problem.size;
    }
}
