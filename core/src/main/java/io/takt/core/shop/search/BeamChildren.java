package io.takt.core.shop.search;

import io.takt.core.internal.Quickselect;
import java.util.Arrays;

/** The best extensions of one level of a beam. Of those with one key, only the best is kept. */
final class BeamChildren {
    /** It holds this many times the width before it drops the worst. */
    private static final int ROOM = 2;

    final int[] parent;
    final int[] offset;
    final long[] key;
    int size;

    /** No child with this estimate, or a higher one, can be among the best. */
    double cutoff;

    private final int width;
    private final double[] estimate;
    private final double[] ranked;
    private final int[] slots;

    BeamChildren(int width) {
        this.width = width;
        parent = new int[ROOM * width];
        offset = new int[ROOM * width];
        key = new long[ROOM * width];
        estimate = new double[ROOM * width];
        ranked = new double[ROOM * width];
        slots = new int[4 * Integer.highestOneBit(ROOM * width)];
    }

    void clear() {
        size = 0;
        cutoff = ShopTables.NEVER;
        Arrays.fill(slots, ShopTables.NONE);
    }

    void offer(int from, int choice, long state, double value) {
        int slot = slotOf(state);
        if (slots[slot] == ShopTables.NONE) {
            slots[slot] = size++;
        } else if (estimate[slots[slot]] <= value) {
            return;
        }
        put(slots[slot], from, choice, state, value);
        if (size == parent.length) {
            keepBest();
            Arrays.fill(slots, ShopTables.NONE);
            for (int child = 0; child < size; child++) {
                slots[slotOf(key[child])] = child;
            }
        }
    }

    /** Drops all but the beam's width. */
    void keepBest() {
        if (size <= width) {
            return;
        }
        System.arraycopy(estimate, 0, ranked, 0, size);
        cutoff = Quickselect.at(ranked, size, width - 1);
        int ties = width;
        for (int child = 0; child < size; child++) {
            ties -= estimate[child] < cutoff ? 1 : 0;
        }
        int kept = 0;
        for (int child = 0; child < size; child++) {
            if (estimate[child] < cutoff || (estimate[child] == cutoff && ties-- > 0)) {
                put(kept++, parent[child], offset[child], key[child], estimate[child]);
            }
        }
        size = kept;
    }

    int best() {
        int best = 0;
        for (int child = 1; child < size; child++) {
            best = estimate[child] < estimate[best] ? child : best;
        }
        return best;
    }

    private int slotOf(long state) {
        int slot = (int) state & (slots.length - 1);
        while (slots[slot] != ShopTables.NONE && key[slots[slot]] != state) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private void put(int child, int from, int choice, long state, double value) {
        parent[child] = from;
        offset[child] = choice;
        key[child] = state;
        estimate[child] = value;
    }
}
