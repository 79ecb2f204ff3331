package io.takt.core.search;

import io.takt.core.internal.Budget;

/**
 * Equal cells of time, from zero to a little past the end of work.
 *
 * @param exact whether every job starts and ends on a cell's edge in every schedule
 * @param block how many cells are priced together, as a block
 */
record Grid(double step, int cells, boolean exact, int block) {
    private static final int BLOCKS_PER_JOB = 2;
    private static final int MIN_CELLS = 4096;
    private static final int MAX_CELLS = 1_500_000;
    private static final int MIN_CELLS_PER_JOB = 32;
    private static final int MAX_CELLS_PER_JOB = 256;

    /** The budget that a cell needs for one set of prices, and for enough rounds that the bound converges. */
    private static final int NANOS_TO_PRICE = 1500;

    private static final int NANOS_TO_CONVERGE = 60_000;

    /** An exact grid gives a tighter bound, and is worth this many times the cells. */
    private static final int EXACTNESS = 4;

    /** The problem's own unit if the budget allows that many cells, else the finest grid that is worth its cost. */
    static Grid affordable(Problem problem, Budget budget) {
        long most = Math.max(MIN_CELLS, Math.min(MAX_CELLS, budget.remaining() / NANOS_TO_PRICE));
        long converging = Math.max(MIN_CELLS, budget.remaining() / NANOS_TO_CONVERGE);
        long wanted = Math.max(
                (long) MIN_CELLS_PER_JOB * problem.size, Math.min((long) MAX_CELLS_PER_JOB * problem.size, converging));
        if (span(problem) / problem.timeUnit <= (double) Math.min(most, EXACTNESS * wanted)) {
            return exact(problem);
        }
        return covering(problem, span(problem), span(problem) / (double) Math.min(most, wanted), false);
    }

    static Grid exact(Problem problem) {
        return covering(problem, Math.min(problem.horizon, span(problem)), problem.timeUnit, true);
    }

    private static double span(Problem problem) {
        return problem.earliestEnd + Math.min(4 * problem.meanDuration, problem.earliestEnd / 16);
    }

    private static Grid covering(Problem problem, double span, double step, boolean exact) {
        int cells = (int) Math.ceil(span / step - 1e-6);
        return new Grid(step, cells, exact, Math.max(1, cells / (BLOCKS_PER_JOB * problem.size)));
    }

    int blocks() {
        return (cells + block - 1) / block;
    }

    /** The cell that holds the time; on an exact grid, an edge that rounding has missed counts as reached. */
    int cellOf(double time) {
        return (int) (time / step + (exact ? 1e-6 : 0));
    }

    int blockOf(double time) {
        return Math.min(cells - 1, cellOf(time)) / block;
    }

    int nearestCells(double length) {
        return (int) Math.round(length / step);
    }
}
