package io.takt.core.search;

import java.util.Arrays;

/**
 * The problem on an exact grid, and which job may directly follow which. Two neighbours are in the wrong order if swapping
 * them costs less. Ties go by a fixed ranking, so some optimal schedule has no such pair, and most others have.
 */
final class PairRule {
    final Problem problem;

    /** Stands for one cell of idle time, where a job's index would. */
    final int idle;

    final int cells;
    final int[] length;
    final int[] firstCell;

    private final Grid grid;
    private final int lastRelease;
    private final int earliestEnd;
    private final int[] rank;
    private final double[] mostCost;

    PairRule(Problem problem) {
        this.problem = problem;
        grid = Grid.exact(problem);
        idle = problem.size;
        cells = grid.nearestCells(problem.horizon);
        length = Arrays.stream(problem.duration).mapToInt(grid::nearestCells).toArray();
        firstCell = Arrays.stream(problem.release).mapToInt(grid::nearestCells).toArray();
        lastRelease = Arrays.stream(firstCell).max().orElse(0);
        earliestEnd = grid.nearestCells(problem.earliestEnd);
        rank = Orders.ranks(Orders.byKey(problem.onTimeUntil()));
        mostCost = new double[problem.size];
        Arrays.setAll(mostCost, job -> cost(job, cells));
    }

    double cost(int job, int endCell) {
        return problem.costFloor(job, endCell * grid.step());
    }

    /** The machine idles only to wait for a release, or once the work may be done. */
    boolean mayIdle(int cell) {
        return cell < lastRelease || cell >= earliestEnd;
    }

    /** For two jobs that meet at the cell, with what each costs there. */
    boolean mayFollow(int first, double firstCost, int cell, int second, double secondCost) {
        int start = cell - length[first];
        if (first == second || firstCell[second] > start) {
            return first != second;
        }
        double secondSooner = cost(second, start + length[second]);
        double firstLater = cost(first, cell + length[second]);
        double asIs = firstCost + secondCost;
        double swapped = secondSooner + firstLater;
        if (asIs != swapped) {
            return asIs < swapped;
        }
        long lead = lateness(first, firstCost, cell)
                + lateness(second, secondCost, cell + length[second])
                - lateness(second, secondSooner, start + length[second])
                - lateness(first, firstLater, cell + length[second]);
        return lead == 0 ? rank[first] < rank[second] : lead > 0;
    }

    /** Among ties, jobs whose cost can rise no further go last. */
    private long lateness(int job, double cost, int endCell) {
        return cost == mostCost[job] ? (long) length[job] * endCell : 0;
    }
}
