package io.takt.core.search;

/**
 * What machine time costs: {@code paid[cell]} is the price of all time before that cell. It never falls, is straight
 * within a cell, and is flat past the grid's end.
 */
final class PriceCurve {
    final Grid grid;
    final double[] paid;
    private final double cellsPerUnit;

    PriceCurve(Grid grid, double[] paid) {
        this.grid = grid;
        this.paid = paid;
        this.cellsPerUnit = 1 / grid.step();
    }

    double total() {
        return paid[paid.length - 1];
    }

    double until(double time) {
        return untilCell(time * cellsPerUnit);
    }

    double untilCell(double position) {
        int cell = (int) position;
        return cell >= paid.length - 1 ? total() : paid[cell] + (paid[cell + 1] - paid[cell]) * (position - cell);
    }

    /** A moving average over {@code 2·radius + 1} cells. */
    PriceCurve smoothed(int radius) {
        int last = paid.length - 1;
        double[] smooth = new double[paid.length];
        for (int cell = 0; cell < last; cell++) {
            int from = Math.max(0, cell - radius);
            int to = Math.min(last, cell + radius + 1);
            smooth[cell + 1] = smooth[cell] + (paid[to] - paid[from]) / (to - from);
        }
        return new PriceCurve(grid, smooth);
    }
}
