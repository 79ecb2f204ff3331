package io.takt.umsnn;

import java.util.Arrays;

/** Sorting of indexes without boxing. */
final class Ranks {
    private Ranks() {}

    /** The indexes by rising key. Keys that differ only in their last few bits count as equal, and keep their order. */
    static int[] ascending(double[] keys) {
        long indexMask = 2L * Integer.highestOneBit(keys.length | 1) - 1;
        long[] packed = new long[keys.length];
        for (int i = 0; i < keys.length; i++) {
            long bits = Double.doubleToLongBits(keys[i]);
            long comparable = bits ^ ((bits >> 63) & Long.MAX_VALUE);
            packed[i] = (comparable & ~indexMask) | i;
        }
        Arrays.sort(packed);
        int[] order = new int[keys.length];
        Arrays.setAll(order, i -> (int) (packed[i] & indexMask));
        return order;
    }
}
