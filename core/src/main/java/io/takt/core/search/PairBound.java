package io.takt.core.search;

import io.takt.core.internal.Budget;
import java.util.Arrays;

/**
 * The Lagrangian bound of the time-indexed model, over paths that keep the {@link PairRule}. Only the best few starts at
 * each cell are listed. All others count as one that may follow any job and is as cheap as the last one listed, so the
 * bound is valid however short the lists are.
 *
 * <p>A <em>total</em> is the least that a path can cost from some point to the end, less the values of its jobs.
 */
final class PairBound {
    /** A job's cost at the first of this many cells is a floor for all of them, which spares most evaluations. */
    private static final int BLOCK = 16;

    private static final double NONE = Double.POSITIVE_INFINITY;

    final PairRule rule;
    final Opening opening;
    final int width;

    // A cell's list begins at cell * width, and is sorted by total.
    final int[] listed;
    final int[] job;
    final double[] cost;
    final double[] total;

    /** By cell: no start that is not listed has a lower total. */
    final double[] unlisted;

    /** By cell: the total if the machine idles through it. */
    final double[] idling;

    private final Prices prices;
    private final double[] paid;

    // For each listed start: the next job on its shortest path, and the total if that job may not come there.
    private final int[] follower;
    private final double[] totalWithout;

    /** By cell: the least total, whatever job comes before. */
    final double[] best;

    private final double[] floorInBlock;
    private final int[] lengthByRelease;
    private final int[] triedAt;
    private double[] value = new double[0];
    private double mostRegret;
    private double afterIdle;
    private int bestFollower;
    private double secondBest;
    private long work;

    PairBound(PairRule rule, Prices prices, Opening opening, int width) {
        this.opening = opening;
        this.prices = prices;
        paid = new double[rule.cells + 1];
        Arrays.setAll(paid, cell -> prices.curve().until(cell * rule.problem.timeUnit));
        this.rule = rule;
        this.width = width;
        listed = new int[rule.cells + 1];
        job = new int[rule.cells * width];
        cost = new double[job.length];
        total = new double[job.length];
        follower = new int[job.length];
        totalWithout = new double[job.length];
        unlisted = new double[rule.cells + 1];
        idling = new double[rule.cells + 1];
        best = new double[rule.cells + 1 + Arrays.stream(rule.length).max().orElse(0)];
        Arrays.fill(best, rule.cells + 1, best.length, NONE);
        floorInBlock = new double[rule.idle];
        lengthByRelease = Arrays.stream(rule.problem.byRelease)
                .map(each -> rule.length[each])
                .toArray();
        triedAt = new int[rule.idle];
    }

    /** Returns the total of the whole horizon, or NaN if the budget ends first. */
    double solve(double[] values, double ceiling, Budget budget) {
        mostRegret = ceiling - prices.bound();
        value = values;
        int[] byRelease = rule.problem.byRelease;
        int released = byRelease.length;
        Arrays.fill(triedAt, -1);
        afterIdle = 0;
        for (int cell = rule.cells - 1; cell >= opening.firstCell(); cell--) {
            while (released > 0 && rule.firstCell[byRelease[released - 1]] > cell) {
                released--;
            }
            work = released / 3 + 10L;
            if (cell % BLOCK == BLOCK - 1 || cell == rule.cells - 1) {
                priceBlock(cell - cell % BLOCK, released);
            }
            list(cell, released);
            idling[cell] = rule.mayIdle(cell) ? afterIdle : NONE;
            afterIdle = idling[cell];
            for (int at = released - 1; at >= 0 && rule.firstCell[byRelease[at]] == cell; at--) {
                afterIdle = Math.min(afterIdle, totalOf(byRelease[at], cell));
            }
            best[cell] = Math.min(idling[cell], listed[cell] == 0 ? NONE : total[cell * width]);
            if (!budget.spend(work)) {
                return Double.NaN;
            }
        }
        double least = NONE;
        for (int at = 0; at < opening.headStart().length; at++) {
            least = Math.min(least, opening.headStart()[at] + best[opening.firstCell() + at]);
        }
        return least;
    }

    private void priceBlock(int firstCell, int released) {
        for (int at = 0; at < released; at++) {
            int each = rule.problem.byRelease[at];
            floorInBlock[at] =
                    rule.cost(each, Math.max(firstCell, rule.firstCell[each]) + rule.length[each]) - value[each];
        }
        work += (long) released * rule.problem.effort;
    }

    private void list(int cell, int released) {
        listed[cell] = 0;
        unlisted[cell] = NONE;
        // The best of the next cell go first, as they make the list hard to enter.
        for (int at = (cell + 1) * width, end = at + listed[cell + 1]; at < end; at++) {
            if (rule.firstCell[job[at]] <= cell) {
                consider(job[at], cell);
            }
        }
        double toBeat = unlisted[cell];
        for (int at = 0; at < released; at++) {
            if (floorInBlock[at] + best[cell + lengthByRelease[at]] < toBeat) {
                consider(rule.problem.byRelease[at], cell);
                toBeat = unlisted[cell];
            }
        }
    }

    private void consider(int each, int cell) {
        if (triedAt[each] == cell) {
            return;
        }
        triedAt[each] = cell;
        int end = cell + rule.length[each];
        double own = rule.cost(each, end);
        work += 3L * rule.problem.effort;
        if (own - value[each] + best[end] >= unlisted[cell]
                || own + paid[end] - paid[cell] - prices.value()[each] > mostRegret) {
            return;
        }
        double sum = own - value[each] + after(each, own, end);
        if (sum >= unlisted[cell]) {
            return;
        }
        int first = cell * width;
        listed[cell] = Math.min(width, listed[cell] + 1);
        int at = first + listed[cell] - 1;
        for (; at > first && total[at - 1] > sum; at--) {
            job[at] = job[at - 1];
            cost[at] = cost[at - 1];
            total[at] = total[at - 1];
            follower[at] = follower[at - 1];
            totalWithout[at] = totalWithout[at - 1];
            work++;
        }
        job[at] = each;
        cost[at] = own;
        total[at] = sum;
        follower[at] = bestFollower;
        totalWithout[at] = own - value[each] + secondBest;
        if (listed[cell] == width) {
            unlisted[cell] = total[first + width - 1];
        }
    }

    private double totalOf(int each, int cell) {
        int end = cell + rule.length[each];
        double own = rule.cost(each, end);
        return own - value[each] + after(each, own, end);
    }

    /** The total from the end of a job, which may not run again next but one. Notes the best follower and the second best total. */
    private double after(int last, double lastCost, int cell) {
        double least = Math.min(idling[cell], unlisted[cell]);
        double second = least;
        bestFollower = rule.idle;
        for (int at = cell * width, end = at + listed[cell]; at < end && total[at] < second; at++) {
            double through = follower[at] == last ? totalWithout[at] : total[at];
            work += 3L * rule.problem.effort;
            if (through < second && rule.mayFollow(last, lastCost, cell, job[at], cost[at])) {
                second = Math.max(least, through);
                bestFollower = through < least ? job[at] : bestFollower;
                least = Math.min(least, through);
            }
        }
        secondBest = second;
        return least;
    }
}
