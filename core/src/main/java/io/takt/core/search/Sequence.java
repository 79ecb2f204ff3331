package io.takt.core.search;

/** The order that local search works on, with each position's times and cost kept up to date. */
final class Sequence {
    final Problem problem;
    final int[] order;

    /** {@code free[position]} is when the job before that position ends; the last entry is the end of all work. */
    final double[] free;

    final double[] cost;
    private final int[] moved;
    private double total;

    Sequence(Problem problem) {
        this.problem = problem;
        order = new int[problem.size];
        free = new double[problem.size + 1];
        cost = new double[problem.size];
        moved = new int[problem.size];
    }

    void load(int[] jobs) {
        System.arraycopy(jobs, 0, order, 0, order.length);
        retime(0, order.length - 1);
        total = problem.cost(order);
    }

    double total() {
        return total;
    }

    double start(int position) {
        return problem.start(order[position], free[position]);
    }

    /**
     * The change in cost of the moved jobs, or infinity if the move would delay the next job. The true change is the
     * same, or lower if the run now ends sooner and later jobs gain from that.
     */
    double predict(Move move, int first, int last) {
        double time = free[first];
        double change = 0;
        for (int position = first; position <= last; position++) {
            int job = order[move.source(first, last, position)];
            time = problem.start(job, time) + problem.duration[job];
            change += problem.cost(job, time) - cost[position];
        }
        boolean delays = last + 1 < order.length && time * (1 - Problem.ROUNDING) > start(last + 1);
        return delays ? Double.POSITIVE_INFINITY : change;
    }

    void apply(Move move, int first, int last) {
        for (int position = first; position <= last; position++) {
            moved[position] = order[move.source(first, last, position)];
        }
        replace(moved, first, last);
    }

    /** Takes the jobs at these positions from another order that has the same jobs there. */
    void replace(int[] jobs, int first, int last) {
        System.arraycopy(jobs, first, order, first, last - first + 1);
        retime(first, last);
    }

    /** Updates the changed positions, and those after them for as long as their times differ. */
    private void retime(int first, int last) {
        double time = free[first];
        for (int position = first; position < order.length; position++) {
            int job = order[position];
            time = problem.start(job, time) + problem.duration[job];
            if (position > last && time == free[position + 1]) {
                return;
            }
            double updated = problem.cost(job, time);
            total += updated - cost[position];
            cost[position] = updated;
            free[position + 1] = time;
        }
    }
}
