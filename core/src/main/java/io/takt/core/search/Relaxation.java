package io.takt.core.search;

import io.takt.core.internal.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Produces ever better prices, one call at a time: smooth ones from the preemptive relaxation first, then those of the
 * time-indexed model's Lagrangian. One thread at a time may call it.
 */
final class Relaxation {
    private static final int FIRST_BUCKETS = 16;
    private static final int BUCKETS_FOR_FIRST_PRICES = 256;
    private static final int REFINEMENT = 4;
    private static final int MAX_BUCKETS_PER_JOB = 4;
    private static final int MAX_TRANSPORT_ARCS = 12_000_000;

    /** Finer buckets are tried if the budget holds this many times what the last ones took. */
    private static final int HEADROOM = 40;

    /** A start is promising if its regret is at most this many times the gap for each job. */
    private static final double MARGIN = 12;

    private static final int STEPS_PER_CLIMB = 40;

    final Progress progress = new Progress();

    private final Problem problem;
    private final Grid grid;
    private final Incumbent incumbent;
    private boolean hasRetreated;
    private int buckets;
    private int[] transportOrder = new int[0];
    private long transportNanos;
    private @Nullable Prices latest;
    private @Nullable PathGraph graph;
    private @Nullable Ascent ascent;
    private @Nullable Proof proof;

    Relaxation(Problem problem, Grid grid, Incumbent incumbent) {
        this.problem = problem;
        this.grid = grid;
        this.incumbent = incumbent;
    }

    /** The next prices, whose bound the incumbent has been told; null if the budget ends first. */
    @Nullable
    Prices next(Budget budget) {
        Prices prices;
        if (latest == null) {
            prices = appraise(firstTransport(budget), budget);
        } else if (ascent == null && canRefine() && HEADROOM * transportNanos < budget.remaining()) {
            prices = appraise(transport(transportOrder, REFINEMENT * buckets, budget), budget);
        } else {
            prices = ascend(latest, budget);
        }
        if (prices != null) {
            incumbent.raiseBound(prices.bound());
            progress.note(prices.bound(), incumbent.cost());
            hasRetreated = ascent != null && ascent.review(progress);
            latest = prices;
        }
        return prices;
    }

    /** Works on the proof for a moment, and returns whether there is more to gain. It may run beside {@link #next}. */
    boolean prove(Prices start, Budget budget) {
        proof = proof == null ? new Proof(problem, incumbent, start, budget) : proof;
        return proof.advance(budget);
    }

    /** Each level starts from the order of a coarser one, which saves most of its pivots. */
    private Transport firstTransport(Budget budget) {
        Transport transport = transport(incumbent.order(), FIRST_BUCKETS, budget);
        while (buckets < BUCKETS_FOR_FIRST_PRICES && canRefine() && budget.remaining() > 6 * transportNanos) {
            transport = transport(transportOrder, REFINEMENT * buckets, budget);
        }
        return transport;
    }

    private boolean canRefine() {
        long finer = (long) REFINEMENT * buckets;
        return finer <= (long) MAX_BUCKETS_PER_JOB * problem.size && finer * problem.size <= MAX_TRANSPORT_ARCS;
    }

    private Transport transport(int[] start, int count, Budget budget) {
        long began = budget.spent();
        Transport transport = new Transport(problem, start, count);
        transport.solve(budget);
        buckets = count;
        transportOrder = transport.order();
        transportNanos = budget.spent() - began;
        incumbent.offerRough("relaxation", transportOrder);
        return transport;
    }

    private @Nullable Prices appraise(Transport transport, Budget budget) {
        if (budget.remaining() == 0) {
            return null;
        }
        PriceCurve curve = transport.curve(grid);
        int[] order = incumbent.order();
        double margin = MARGIN * Appraiser.sampleRegret(problem, curve, order);
        return Appraiser.appraise(problem, curve, order, new double[problem.size], margin, budget);
    }

    private @Nullable Prices ascend(Prices prices, Budget budget) {
        int[] order = incumbent.order();
        if (graph == null || ascent == null) {
            graph = new PathGraph(problem, grid, order);
            ascent = new Ascent(
                    problem, graph.valuesOnGrid(prices), Opening.none(problem).mostValue(), incumbent.gapPerJob());
        } else if (!hasRetreated) {
            ascent.climb(graph, STEPS_PER_CLIMB, incumbent.gapPerJob(), budget);
        }
        return graph.rebuild(prices, ascent.value, order, budget)
                ? Appraiser.appraise(
                        problem, graph.curve(), order, ascent.value, MARGIN * incumbent.gapPerJob(), budget)
                : null;
    }
}
