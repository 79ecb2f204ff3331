package io.takt.core.search;

import io.takt.core.internal.Budget;
import java.util.SplittableRandom;

/** Iterated dynasearch: kick a window of the order at random, descend, and keep the result if it is nearly as good. */
final class LocalSearch {
    private static final int NEAR = 16;
    private static final int MIDDLE = 64;
    private static final int FAR = 512;
    static final int WHOLE_ORDER_UP_TO = 120;
    private static final int MIN_WINDOW = 12;
    private static final int JOBS_PER_KICK = 4;

    /** A walk accepts any result, and returns to its best after this many. */
    private static final int STEPS_AWAY_FROM_BEST = 5;

    private final Problem problem;
    private final Sequence sequence;
    private final Dynasearch dynasearch;
    private final SplittableRandom random;
    private final int[] best;
    private double bestCost;

    LocalSearch(Problem problem, SplittableRandom random) {
        this.problem = problem;
        this.random = random;
        sequence = new Sequence(problem);
        dynasearch = new Dynasearch(sequence);
        best = new int[problem.size];
    }

    /** A local optimum near the order. Near moves go first, as they are cheap and most of the gain. */
    int[] polish(int[] order, Budget budget) {
        sequence.load(order);
        dynasearch.descend(0, problem.size - 1, NEAR, budget);
        return sequence.order.clone();
    }

    /** A local optimum for far swaps and insertions too. */
    int[] deepen(int[] order, long nanos, Budget budget) {
        sequence.load(order);
        budget.lend(nanos, () -> {
            if (problem.size > 2 * MIDDLE) {
                dynasearch.descend(0, problem.size - 1, MIDDLE, budget);
            }
            dynasearch.descend(0, problem.size - 1, FAR, budget);
        });
        return sequence.order.clone();
    }

    /** Kicks and descends for about the given time. The result is no worse than the order. */
    int[] shake(int[] order, long nanos, Budget budget) {
        sequence.load(order);
        System.arraycopy(order, 0, best, 0, best.length);
        bestCost = sequence.total();
        long until = budget.spent() + nanos;
        while (budget.spent() < until && budget.remaining() > 0) {
            int widest = Math.min(problem.size, WHOLE_ORDER_UP_TO);
            int length = problem.size == widest && random.nextBoolean()
                    ? widest
                    : random.nextInt(Math.min(MIN_WINDOW, widest), widest + 1);
            int centre = random.nextInt(problem.size);
            int first = Math.max(0, Math.min(problem.size - length, centre - length / 2));
            walk(first, first + length - 1, budget);
        }
        return best.clone();
    }

    private void walk(int first, int last, Budget budget) {
        for (int step = 0; step < STEPS_AWAY_FROM_BEST && budget.spend(4L * problem.size); step++) {
            for (int kicks = 2 + random.nextInt(1 + (last - first) / JOBS_PER_KICK); kicks > 0; kicks--) {
                kick(first, last);
            }
            dynasearch.descend(first, last, last - first, budget);
            if (sequence.total() <= bestCost) {
                bestCost = sequence.total();
                System.arraycopy(sequence.order, first, best, first, last - first + 1);
            }
        }
        sequence.replace(best, first, last);
        bestCost = sequence.total();
    }

    /** Swaps two jobs, but never pulls one far ahead of its release, which would only idle the machine. */
    private void kick(int first, int last) {
        int later = random.nextInt(first + 1, last + 1);
        int earlier = random.nextInt(first, later);
        double release = problem.release[sequence.order[later]];
        while (earlier + 1 < later && sequence.free[earlier + 1] < release) {
            earlier++;
        }
        sequence.apply(Move.SWAP, earlier, later);
    }
}
