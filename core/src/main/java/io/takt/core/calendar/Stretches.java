package io.takt.core.calendar;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/** The first stretches of work of a {@link Timeline}, laid out so that a search can look one up in constant time. */
final class Stretches {
    static final Stretches NONE = new Stretches(0, new long[0], new long[0]);

    /** The index has an entry for about every half hour. */
    private static final int SHIFT = 21;

    private final long zero;
    private final long[] starts;
    private final long[] ends;
    /** The last entry is all the work. */
    private final long[] workBefore;
    // The first stretch that ends after the start of each half hour on the clock, and of each one of work.
    private final int[] byTime;
    private final int[] byWork;

    Stretches(long zero, long[] starts, long[] ends) {
        this.zero = zero;
        this.starts = starts;
        this.ends = ends;
        workBefore = new long[starts.length + 1];
        for (int stretch = 0; stretch < starts.length; stretch++) {
            workBefore[stretch + 1] = workBefore[stretch] + ends[stretch] - starts[stretch];
        }
        byTime = index(stretch -> ends[stretch] - zero);
        byWork = index(stretch -> workBefore[stretch + 1]);
    }

    boolean coversTime(long time) {
        return ends.length > 0 && time < ends[ends.length - 1];
    }

    boolean coversWork(long work) {
        return work >= 0 && work < workBefore[starts.length];
    }

    /** For a time after zero. */
    long workBy(long time) {
        int stretch = byTime[(int) ((time - zero) >> SHIFT)];
        while (ends[stretch] <= time) {
            stretch++;
        }
        return workBefore[stretch] + Math.max(0, time - starts[stretch]);
    }

    long resumeAfter(long work) {
        int stretch = byWork[(int) (work >> SHIFT)];
        while (workBefore[stretch + 1] <= work) {
            stretch++;
        }
        return starts[stretch] + work - workBefore[stretch];
    }

    private int[] index(IntToLongFunction end) {
        int[] index = new int[starts.length == 0 ? 0 : (int) ((end.applyAsLong(starts.length - 1) - 1) >> SHIFT) + 1];
        int from = 0;
        for (int stretch = 0; stretch < starts.length; stretch++) {
            int to = (int) ((end.applyAsLong(stretch) - 1) >> SHIFT) + 1;
            Arrays.fill(index, from, to, stretch);
            from = to;
        }
        return index;
    }
}
