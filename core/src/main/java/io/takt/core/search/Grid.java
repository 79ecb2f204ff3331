package io.takt.core.search;

/**
 * Equal cells of time, from zero to a little past the end of work.
 *
 * @param exact whether every job starts and ends on a cell's edge in every schedule
 * @param block how many cells are priced together, as a block
 */
record Grid(double step, int cells, boolean exact, int block) {
    private static final int BLOCKS_PER_JOB = 2;
    private static final int MAX_CELLS_PER_JOB = 1024;
    private static final int INEXACT_CELLS_PER_JOB = 64;
    private static final int MIN_CELLS = 8192;
    private static final int MAX_CELLS = 1 << 20;
    private static final int NANOS_PER_CELL = 1500;

    /** The problem's own unit if the budget allows that many cells, else the finest grid that is worth its cost. */
    static Grid affordable(Problem problem, Budget budget) {
        long maxCells = Math.max(MIN_CELLS, Math.min(MAX_CELLS, budget.remaining() / NANOS_PER_CELL));
        if (span(problem) / problem.timeUnit <= Math.min(maxCells, (long) MAX_CELLS_PER_JOB * problem.size)) {
            return exact(problem);
        }
        long wanted = Math.max(Math.min(MIN_CELLS, 256L * problem.size), (long) INEXACT_CELLS_PER_JOB * problem.size);
        return withStep(problem, span(problem) / (double) Math.min(maxCells, wanted), false);
    }

    static Grid exact(Problem problem) {
        return withStep(problem, problem.timeUnit, true);
    }

    private static double span(Problem problem) {
        return Math.min(problem.horizon, problem.earliestEnd + 4 * problem.meanDuration);
    }

    private static Grid withStep(Problem problem, double step, boolean exact) {
        int cells = (int) Math.ceil(span(problem) / step - 1e-6);
        return new Grid(step, cells, exact, Math.max(1, cells / (BLOCKS_PER_JOB * problem.size)));
    }

    int blocks() {
        return (cells + block - 1) / block;
    }

    /** The cell that holds the time; an edge that rounding has missed counts as reached. */
    int cellOf(double time) {
        return (int) (time / step + 1e-6);
    }

    int blockOf(double time) {
        return Math.min(cells - 1, cellOf(time)) / block;
    }

    int nearestCells(double length) {
        return (int) Math.round(length / step);
    }
}
