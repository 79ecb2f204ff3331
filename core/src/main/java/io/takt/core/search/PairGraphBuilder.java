package io.takt.core.search;

import io.takt.core.internal.Budget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Lays out the short paths of a solved {@link PairBound} as a {@link PairGraph}, from the first cell to the last. Used once. */
final class PairGraphBuilder {
    /** The window follows the density of good arcs by this factor for each cell. */
    private static final double ADAPTATION = 1.05;

    /** Where many paths tie, no window is narrow enough, and a cell stops at this many times its share of arcs. */
    private static final int MOST_SHARES = 6;

    private final PairBound bound;
    private final PairRule rule;
    private final double[] value;
    private final PairGraph graph;

    // By cell: the nodes that end there, and the shortest whole path through any of them.
    private final int[][] ending;
    private final int[] endingCount;
    private final double[] shortestThrough;

    private long work;

    PairGraphBuilder(PairBound bound, double[] value) {
        this.bound = bound;
        this.value = value;
        rule = bound.rule;
        graph = new PairGraph(rule.idle);
        ending = new int[rule.cells + 1][];
        endingCount = new int[rule.cells + 1];
        shortestThrough = new double[rule.cells + 1];
        Arrays.fill(shortestThrough, Double.POSITIVE_INFINITY);
        Opening opening = bound.opening;
        for (int at = 0; at < opening.headStart().length; at++) {
            int cell = opening.firstCell() + at;
            graph.addArc(0);
            add(rule.idle, opening.headStart()[at], cell, opening.headStart()[at] + bound.best[cell]);
        }
    }

    /** Adds every path shorter than the limit. False if the lists were too short for that, or the arcs or the budget too few. */
    boolean addAll(double limit, int mostArcs, Budget budget) {
        for (int cell = 0; cell < rule.cells; cell++) {
            if (leastReached(cell) + bound.unlisted[cell] < limit) {
                return false;
            }
            extend(cell, limit, Integer.MAX_VALUE);
            if (!budget.spend(work) || graph.arcs() > mostArcs) {
                return false;
            }
        }
        return true;
    }

    /** Adds the arcs of the shortest paths, about a given share for each cell. False if the budget ends first. */
    boolean addBest(int share, double mostWindow, Budget budget) {
        int longest = Arrays.stream(rule.length).max().orElseThrow();
        double window = mostWindow / rule.idle;
        int leader = -1;
        for (int cell = bound.opening.firstCell(); cell < rule.cells; cell++) {
            // Paths may count on starts that are not listed, so the window begins at the best that is left.
            if (leader < cell) {
                leader = cell;
                for (int other = cell + 1; other <= Math.min(rule.cells, cell + longest); other++) {
                    leader = shortestThrough[other] <= shortestThrough[leader] ? other : leader;
                }
            }
            int before = graph.arcs();
            boolean leads = cell == leader;
            extend(cell, leads ? Double.MAX_VALUE : shortestThrough[leader] + window, before + MOST_SHARES * share);
            if (!leads) {
                window = graph.arcs() - before > share
                        ? Math.max(1e-6 * mostWindow, window / ADAPTATION)
                        : Math.min(mostWindow, window * ADAPTATION);
            }
            if (!budget.spend(work)) {
                return false;
            }
        }
        return true;
    }

    private double leastReached(int cell) {
        double least = Double.POSITIVE_INFINITY;
        for (int at = 0; at < endingCount[cell]; at++) {
            least = Math.min(least, graph.reached(ending[cell][at]));
        }
        return least;
    }

    /** Adds the nodes that start at the cell. */
    private void extend(int cell, double limit, int mostArcs) {
        int[] before = ending[cell];
        int count = endingCount[cell];
        double least = leastReached(cell);
        work = 10L + count;
        for (int at = 0; at < count; at++) {
            if (graph.reached(before[at]) + bound.idling[cell] < limit) {
                graph.addArc(before[at]);
            }
        }
        add(rule.idle, 0, cell + 1, least + bound.idling[cell]);
        for (int start = cell * bound.width, end = start + bound.listed[cell];
                start < end && least + bound.total[start] < limit && graph.arcs() < mostArcs;
                start++) {
            int job = bound.job[start];
            double room = limit - bound.total[start];
            // As in the bound, the last of a full list may follow any job. Without it, all paths may end early.
            boolean standsForUnlisted = start == (cell + 1) * bound.width - 1;
            double shortest = Double.POSITIVE_INFINITY;
            for (int at = 0; at < count; at++) {
                int from = before[at];
                if (graph.reached(from) < room
                        && ((standsForUnlisted && graph.reached(from) == least)
                                || mayFollow(from, cell, job, bound.cost[start]))) {
                    graph.addArc(from);
                    shortest = Math.min(shortest, graph.reached(from));
                }
            }
            work += count;
            add(job, bound.cost[start], cell + rule.length[job], shortest + bound.total[start]);
        }
    }

    private boolean mayFollow(int from, int cell, int job, double cost) {
        work += 3L * rule.problem.effort;
        return graph.job(from) == rule.idle
                ? rule.firstCell[job] == cell || from <= bound.opening.headStart().length
                : rule.mayFollow(graph.job(from), graph.cost(from), cell, job, cost);
    }

    private void add(int job, double cost, int end, double through) {
        int node = graph.addNode(job, cost, value);
        if (node >= 0) {
            note(node, end, through);
        }
    }

    private void note(int node, int end, double through) {
        int count = endingCount[end]++;
        if (count == 0 || count == ending[end].length) {
            ending[end] = count == 0 ? new int[8] : Arrays.copyOf(ending[end], 2 * count);
        }
        ending[end][count] = node;
        shortestThrough[end] = Math.min(shortestThrough[end], through);
    }

    /** The paths that reach the end and are shorter than the limit; null if there are none. */
    @Nullable
    PairGraph finish(double limit, Budget budget) {
        for (int at = 0; at < endingCount[rule.cells]; at++) {
            graph.addArc(ending[rule.cells][at]);
        }
        return graph.addNode(rule.idle, 0, value) < 0 ? null : graph.restricted(new int[0], value, limit, budget);
    }
}
