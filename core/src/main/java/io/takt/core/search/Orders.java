package io.takt.core.search;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Turns a number for each job into an order. */
final class Orders {
    private Orders() {}

    /** Indexes by rising key; equal keys keep their order. */
    static int[] byKey(double[] key) {
        double[] sorted = key.clone();
        Arrays.sort(sorted);
        long[] packed = new long[key.length];
        for (int index = 0; index < key.length; index++) {
            packed[index] = (long) Arrays.binarySearch(sorted, key[index]) << 32 | index;
        }
        Arrays.sort(packed);
        return IntStream.range(0, key.length).map(i -> (int) packed[i]).toArray();
    }

    static int[] reversed(int[] order) {
        return IntStream.range(0, order.length)
                .map(position -> order[order.length - 1 - position])
                .toArray();
    }

    /** Each job's position in the order. */
    static int[] ranks(int[] order) {
        int[] rank = new int[order.length];
        for (int position = 0; position < order.length; position++) {
            rank[order[position]] = position;
        }
        return rank;
    }

    /** Whenever the machine is free, takes the released job that comes first in {@code preferred}. */
    static int[] withoutWaiting(Problem problem, int[] preferred) {
        int[] rank = ranks(preferred);
        int[] byRelease = problem.byRelease;
        PriorityQueue<Integer> waiting = new PriorityQueue<>();
        int[] order = new int[problem.size];
        int released = 0;
        double time = 0;
        for (int position = 0; position < problem.size; position++) {
            if (waiting.isEmpty()) {
                time = problem.start(byRelease[released], time);
            }
            while (released < problem.size && problem.release[byRelease[released]] <= time) {
                waiting.add(rank[byRelease[released++]]);
            }
            order[position] = preferred[waiting.remove()];
            time += problem.duration[order[position]];
        }
        return order;
    }
}
