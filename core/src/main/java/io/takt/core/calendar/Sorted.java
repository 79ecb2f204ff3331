package io.takt.core.calendar;

/** Search in ascending arrays that may repeat a value. */
final class Sorted {
    private Sorted() {}

    /** The last index whose value is at most the key, or -1. */
    static int lastAtMost(long[] values, long key) {
        int low = 0;
        int high = values.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (values[middle] <= key) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low - 1;
    }
}
