package io.takt.core.search;

import io.takt.core.internal.Quickselect;
import java.util.Arrays;

/** Collects the extensions of one layer of the beam, and keeps the most promising that no other dominates. */
final class Offspring {
    private static final int SPARE = 8;

    final int[] parent;
    final int[] job;
    final long[] key;
    final double[] end;
    final double[] cost;
    final double[] bound;
    int count;

    /** Extensions with a bound at or above this are no longer wanted. */
    double cutoff;

    private int width;
    private int mask;
    private final double[] scratch;
    private final int[] table;

    Offspring(int maxWidth) {
        int capacity = 2 * maxWidth + SPARE;
        parent = new int[capacity];
        job = new int[capacity];
        key = new long[capacity];
        end = new double[capacity];
        cost = new double[capacity];
        bound = new double[capacity];
        scratch = new double[capacity];
        table = new int[Integer.highestOneBit(capacity) * 4];
    }

    void clear(int layerWidth, double initialCutoff) {
        width = layerWidth;
        mask = Integer.highestOneBit(2 * width + SPARE) * 4 - 1;
        count = 0;
        cutoff = initialCutoff;
        Arrays.fill(table, 0, mask + 1, -1);
    }

    void add(int from, int next, long jobsKey, double endTime, double prefixCost, double lowerBound) {
        put(from, next, jobsKey, endTime, prefixCost, lowerBound);
        if (count == 2 * width + SPARE) {
            trim();
        }
    }

    /**
     * Adds a prefix whatever the width, and returns where it is, or where one is that dominates it: of two prefixes
     * with the same jobs (the same key), one that ends no later and costs no more wins.
     */
    int put(int from, int next, long jobsKey, double endTime, double prefixCost, double lowerBound) {
        int slot = slotOf(jobsKey);
        int index = count;
        double kept = lowerBound;
        for (; table[slot] >= 0; slot = (slot + 1) & mask) {
            int rival = table[slot];
            if (key[rival] == jobsKey) {
                double later = endTime - end[rival];
                double slack = 1e-14 * endTime;
                if (later >= -slack && prefixCost >= cost[rival]) {
                    return rival;
                }
                if (later <= slack && prefixCost <= cost[rival]) {
                    index = rival;
                    kept = Math.min(kept, bound[rival]);
                    break;
                }
            }
        }
        table[slot] = index;
        set(index, from, next, jobsKey, endTime, prefixCost, kept);
        count = Math.max(count, index + 1);
        return index;
    }

    /** Drops all but the best {@code width}, and lowers the cutoff to match. */
    void trim() {
        if (count <= width) {
            return;
        }
        System.arraycopy(bound, 0, scratch, 0, count);
        cutoff = Quickselect.at(scratch, count, width);
        int ties = width;
        for (int index = 0; index < count; index++) {
            ties -= bound[index] < cutoff ? 1 : 0;
        }
        int kept = 0;
        for (int index = 0; index < count; index++) {
            if (bound[index] < cutoff || (bound[index] == cutoff && ties-- > 0)) {
                set(kept++, parent[index], job[index], key[index], end[index], cost[index], bound[index]);
            }
        }
        count = kept;
        rehash();
    }

    private void rehash() {
        Arrays.fill(table, 0, mask + 1, -1);
        for (int index = 0; index < count; index++) {
            int slot = slotOf(key[index]);
            while (table[slot] >= 0) {
                slot = (slot + 1) & mask;
            }
            table[slot] = index;
        }
    }

    private int slotOf(long jobsKey) {
        return (int) jobsKey & mask;
    }

    private void set(
            int index, int from, int next, long jobsKey, double endTime, double prefixCost, double lowerBound) {
        parent[index] = from;
        job[index] = next;
        key[index] = jobsKey;
        end[index] = endTime;
        cost[index] = prefixCost;
        bound[index] = lowerBound;
    }
}
