package io.takt.core.search;

import io.takt.core.internal.Budget;

/**
 * Descent by compound moves (Congram, Potts and van de Velde; Grosso, Della Croce and Tadei): each pass finds, by
 * dynamic programming, the best set of swaps and insertions that do not overlap.
 *
 * <p>A move is first estimated in constant time, from the slopes of the jobs that it shifts. For convex costs the
 * estimate is never too high, so only the few moves that look good are evaluated in full.
 */
final class Dynasearch {
    /** Moves this short are evaluated in full where slopes can mislead: at steps in a cost, and across idle time. */
    private static final int ALWAYS_EVALUATED = 4;

    private final Problem problem;
    private final Sequence sequence;
    private final double[] slopeBefore;
    private final double[] gainBefore;
    private final Move[] moveEndingAt;
    private final int[] firstOfMove;
    private double tolerance;
    private long work;

    Dynasearch(Sequence sequence) {
        this.sequence = sequence;
        problem = sequence.problem;
        slopeBefore = new double[problem.size + 1];
        gainBefore = new double[problem.size + 1];
        moveEndingAt = new Move[problem.size];
        firstOfMove = new int[problem.size];
    }

    /** Improves the positions from {@code first} to {@code last} until no move of at most {@code reach} places helps. */
    void descend(int first, int last, int reach, Budget budget) {
        tolerance = Problem.ROUNDING * Math.abs(sequence.total());
        double before;
        do {
            before = sequence.total();
        } while (pass(first, last, reach, budget) && sequence.total() < before - tolerance);
    }

    private boolean pass(int from, int to, int reach, Budget budget) {
        gainBefore[from] = 0;
        slopeBefore[from] = 0;
        int last = from;
        boolean inBudget = true;
        for (; last <= to && inBudget; last++) {
            slopeBefore[last + 1] = slopeBefore[last] + problem.slope(sequence.order[last], sequence.free[last + 1]);
            gainBefore[last + 1] = gainBefore[last];
            firstOfMove[last] = last;
            work = 10;
            tryMovesEndingAt(last, Math.max(from, last - reach));
            inBudget = budget.spend(work * problem.effort);
        }
        for (last--; last > from; last = firstOfMove[last] - 1) {
            // A move may run on into idle time that its neighbour has just used, so each is checked again.
            if (firstOfMove[last] < last && sequence.predict(moveEndingAt[last], firstOfMove[last], last) < 0) {
                sequence.apply(moveEndingAt[last], firstOfMove[last], last);
            }
        }
        return inBudget;
    }

    private void tryMovesEndingAt(int last, int earliest) {
        int[] order = sequence.order;
        double[] free = sequence.free;
        int lastJob = order[last];
        double lastDuration = problem.duration[lastJob];
        double lastSlack = sequence.start(last) - problem.release[lastJob];
        double innerSlack = Double.POSITIVE_INFINITY;
        boolean idles = sequence.start(last) > free[last]
                || last + 1 == order.length
                || sequence.start(last + 1) > free[last + 1];
        work += 5L * (last - earliest);
        for (int first = last - 1; first >= earliest; first--) {
            int firstJob = order[first];
            double duration = problem.duration[firstJob];
            double slack = free[first] - problem.release[firstJob];
            idles |= slack < 0;
            if (last - first <= ALWAYS_EVALUATED && (idles || !problem.linear)) {
                evaluate(Move.SWAP, first, last);
                evaluate(Move.POSTPONE, first, last);
                evaluate(Move.ADVANCE, first, last);
            } else {
                double toBeat = gainBefore[first] - gainBefore[last + 1] - tolerance;
                double innerSlope = slopeBefore[last] - slopeBefore[first + 1];
                double firstLater = problem.cost(firstJob, free[last + 1]) - sequence.cost[first];
                if (innerSlack >= duration
                        && lastSlack >= duration
                        && firstLater - duration * (slopeBefore[last + 1] - slopeBefore[first + 1]) < toBeat) {
                    evaluate(Move.POSTPONE, first, last);
                }
                if (problem.release[lastJob] <= free[first]) {
                    double lastSooner = problem.cost(lastJob, free[first] + lastDuration) - sequence.cost[last];
                    double shift = lastDuration - duration;
                    if (innerSlack >= -shift && firstLater + lastSooner + shift * innerSlope < toBeat) {
                        evaluate(Move.SWAP, first, last);
                    }
                    if (lastSooner + lastDuration * (slopeBefore[last] - slopeBefore[first]) < toBeat) {
                        evaluate(Move.ADVANCE, first, last);
                    }
                }
            }
            innerSlack = slack >= innerSlack ? innerSlack : Math.max(0, slack);
        }
    }

    private void evaluate(Move move, int first, int last) {
        work += 3L * (last - first + 1);
        double gain = gainBefore[first] - sequence.predict(move, first, last);
        if (gain > gainBefore[last + 1] + tolerance) {
            gainBefore[last + 1] = gain;
            moveEndingAt[last] = move;
            firstOfMove[last] = first;
        }
    }
}
