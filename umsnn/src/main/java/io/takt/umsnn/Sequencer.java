package io.takt.umsnn;

import java.util.BitSet;

/** Turns a key for each job into an order of work (section 3.3). */
final class Sequencer {
    /**
     * Job indexes, first to last, and what running them so costs.
     *
     * @param strict whether they are in the order of their keys
     */
    @SuppressWarnings("ArrayRecordComponent") // Thousands are made in a solve, and none is compared or changed.
    record Sequence(int[] order, double cost, boolean strict) {
        Sequence or(Sequence other) {
            return other.cost < cost ? other : this;
        }
    }

    private Sequencer() {}

    /** The cheaper of two readings of the keys: strictly in order, or without idling for a job not yet released. */
    static Sequence sequence(Jobs jobs, double[] keys) {
        int[] order = Ranks.ascending(keys);
        Sequence strict = new Sequence(order, cost(jobs, order), true);
        if (!jobs.staggered()) {
            return strict;
        }
        int[] busy = withoutIdling(jobs, order);
        return new Sequence(busy, cost(jobs, busy), false).or(strict);
    }

    static double cost(Jobs jobs, int[] order) {
        double free = 0;
        double cost = 0;
        for (int job : order) {
            free = Math.max(free, jobs.release[job]) + jobs.duration[job];
            cost += jobs.cost[job].at(free);
        }
        return cost;
    }

    /** Whenever the machine is free, takes the first released job of the order. */
    static int[] withoutIdling(Jobs jobs, int[] order) {
        int[] rank = new int[jobs.size];
        for (int position = 0; position < jobs.size; position++) {
            rank[order[position]] = position;
        }
        BitSet waiting = new BitSet(jobs.size);
        int[] result = new int[jobs.size];
        int released = 0;
        double free = 0;
        for (int position = 0; position < jobs.size; position++) {
            if (released == position) {
                free = Math.max(free, jobs.release[jobs.byRelease[released]]);
            }
            while (released < jobs.size && jobs.release[jobs.byRelease[released]] <= free) {
                waiting.set(rank[jobs.byRelease[released++]]);
            }
            int first = waiting.nextSetBit(0);
            waiting.clear(first);
            result[position] = order[first];
            free += jobs.duration[order[first]];
        }
        return result;
    }
}
