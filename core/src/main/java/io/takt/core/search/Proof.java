package io.takt.core.search;

import io.takt.core.internal.Budget;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Closes the gap that prices leave, after Tanaka, Fujikuma and Araki. It raises the {@link PairBound} until all paths that
 * could beat the incumbent fit in a {@link PairGraph}. Then it requires of one job after another that it runs exactly once,
 * until no such path is left or the shortest is a schedule. One thread at a time may call it.
 */
final class Proof {
    /** Starts that the bound may list, at 32 bytes each. Where they allow it, it lists all. */
    private static final int MOST_LISTED = 1_600_000;

    private static final int SHORT_LIST = 16;

    // What enough rounds take, for each cell and job, and for each cell alone.
    private static final double NANOS_PER_START = 40;
    private static final double NANOS_PER_CELL = 4000;

    // Arcs: of a graph to climb on, of one that holds all paths, and beyond which it settles for a lower bound.
    private static final int ARCS_PER_CELL = 20;
    private static final int ARCS_TO_CLIMB_ON = 60_000;
    private static final int MOST_FIRST_ARCS = 1_000_000;
    private static final int MOST_ARCS = 1_500_000;

    // Steps of a climb in each of the three phases.
    private static final int RAISING_STEPS = 80;
    private static final int PRUNING_STEPS = 50;
    private static final int SPLITTING_STEPS = 20;

    /** On some of the paths only, a value moves at most this many times the gap for each job. */
    private static final double REACH = 3;

    /** Splitting begins after two rounds in a row that have each kept this share of the arcs. */
    private static final double SLOW_PRUNING = 0.85;

    private static final int JOBS_PER_SPLIT = 2;
    private static final int[] NO_JOBS = {};

    private final Problem problem;
    private final Incumbent incumbent;
    private final PairBound bound;
    private final Ascent ascent;
    private final Progress progress = new Progress();
    private final int[] runs;

    /** Holds every schedule that keeps the rule and costs less than the ceiling. */
    private @Nullable PairGraph graph;

    private double ceiling = Double.POSITIVE_INFINITY;
    private double shareOfGapToClimbOn = 0.2;
    private int slowRounds;
    private boolean isFinished;

    Proof(Problem problem, Incumbent incumbent, Prices start, Budget budget) {
        this.problem = problem;
        this.incumbent = incumbent;
        PairRule rule = new PairRule(problem);
        boolean listsAll = listsAll(problem);
        Opening opening = listsAll ? Opening.none(problem) : Opening.ifOfUse(rule, start, incumbent.order(), budget);
        bound = new PairBound(rule, start, opening, listsAll ? problem.size + 1 : SHORT_LIST);
        ascent = new Ascent(problem, opening.firstValues(start), opening.mostValue(), incumbent.gapPerJob());
        runs = new int[problem.size];
    }

    /** False too if the times have no common unit. */
    static boolean isAffordable(Problem problem, Budget budget) {
        double cells = problem.horizon / problem.timeUnit;
        double nanos = cells * (NANOS_PER_CELL + NANOS_PER_START * problem.size) * problem.effort * problem.effort;
        return cells * SHORT_LIST <= MOST_LISTED && nanos <= budget.remaining();
    }

    static boolean listsAll(Problem problem) {
        return (problem.size + 1) * problem.horizon / problem.timeUnit <= MOST_LISTED;
    }

    /** Works for a moment, and returns whether there is more to gain. */
    boolean advance(Budget budget) {
        if (graph == null) {
            raise(budget);
        } else {
            tighten(graph, budget);
        }
        return !isFinished;
    }

    private void raise(Budget budget) {
        double[] value = ascent.value.clone();
        double total = bound.solve(value, incumbent.cost(), budget);
        if (Double.isNaN(total)) {
            return;
        }
        double lower = report(total);
        ascent.review(progress);
        PairGraphBuilder builder = new PairGraphBuilder(bound, value);
        if (bound.opening.firstCell() == 0 && builder.addAll(limit(value), MOST_FIRST_ARCS, budget)) {
            keep(builder.finish(limit(value), budget));
            return;
        }
        builder = new PairGraphBuilder(bound, value);
        PairGraph best = builder.addBest(ARCS_PER_CELL, incumbent.cost() - lower, budget)
                ? builder.finish(Double.MAX_VALUE, budget)
                : null;
        if (best != null) {
            ascent.climbWithin(REACH, best, RAISING_STEPS, incumbent.gapPerJob(), budget);
        }
    }

    private void tighten(PairGraph all, Budget budget) {
        climb(all, budget);
        if (budget.remaining() == 0) {
            return;
        }
        double[] value = ascent.value;
        double lower = report(all.solve(value, runs, budget));
        if (ascent.review(progress)) {
            all.solve(value, runs, budget);
        }
        int[] nodes = all.nodesByJob();
        int[] wrong = IntStream.range(0, problem.size)
                .filter(job -> runs[job] != 1)
                .boxed()
                .sorted(Comparator.comparingInt(job -> nodes[job]))
                .limit(JOBS_PER_SPLIT)
                .mapToInt(Integer::intValue)
                .toArray();
        if (wrong.length == 0) {
            incumbent.offer("proof", all.shortestPath());
        }
        if (lower >= ceiling || wrong.length == 0) {
            isFinished = true;
            return;
        }
        if (all.arcs() > MOST_ARCS) {
            ceiling = (lower + ceiling) / 2;
        }
        PairGraph kept = all.restricted(NO_JOBS, value, limit(value), budget);
        if (kept != null && !isSplitting()) {
            slowRounds = kept.arcs() > SLOW_PRUNING * all.arcs() ? slowRounds + 1 : 0;
        }
        if (kept != null && isSplitting()) {
            kept = kept.restricted(wrong, value, limit(value), budget);
            kept = kept == null ? null : kept.restricted(NO_JOBS, value, limit(value), budget);
        }
        keep(kept);
    }

    /** On a large graph, it climbs on the shortest paths only. */
    private void climb(PairGraph all, Budget budget) {
        int steps = isSplitting() ? SPLITTING_STEPS : PRUNING_STEPS;
        if (all.arcs() <= ARCS_TO_CLIMB_ON) {
            ascent.climb(all, steps, incumbent.gapPerJob(), budget);
            return;
        }
        double shortest = all.solve(ascent.value, runs, budget);
        double gap = limit(ascent.value) - shortest;
        PairGraph few =
                gap > 0 ? all.restricted(NO_JOBS, ascent.value, shortest + shareOfGapToClimbOn * gap, budget) : null;
        if (few != null) {
            double correction = StrictMath.pow((double) ARCS_TO_CLIMB_ON / few.arcs(), 0.4);
            shareOfGapToClimbOn = Math.min(1, shareOfGapToClimbOn * Math.max(0.3, Math.min(2, correction)));
            ascent.climbWithin(REACH, few, steps, incumbent.gapPerJob(), budget);
        }
    }

    private boolean isSplitting() {
        return slowRounds >= 2;
    }

    private void keep(@Nullable PairGraph kept) {
        graph = kept;
        if (kept == null) {
            incumbent.raiseBound(ceiling);
            isFinished = true;
        }
    }

    /** Paths at least this long cost too much to matter. */
    private double limit(double[] value) {
        ceiling = Math.min(ceiling, problem.proofLevel(incumbent.cost()));
        return ceiling - Arrays.stream(value).sum() + roundingError(value);
    }

    /** Takes the shortest path at the current values, and returns the bound that it gives. */
    private double report(double total) {
        double lower =
                Math.min(incumbent.cost(), total + Arrays.stream(ascent.value).sum() - roundingError(ascent.value));
        incumbent.raiseBound(Math.min(ceiling, lower));
        progress.note(lower, incumbent.cost());
        return lower;
    }

    private double roundingError(double[] value) {
        return Math.ulp(Math.abs(incumbent.cost())
                        + Arrays.stream(value).map(Math::abs).sum())
                * problem.size;
    }
}
