package io.takt.core.calendar;

import java.time.DayOfWeek;
import java.util.BitSet;
import java.util.List;

/** The weekly pattern of work. Its times are local: milliseconds since 1970 as the zone's own clocks show them. */
final class Week {
    private static final int DAY_MINUTES = 24 * 60;
    private static final int MINUTES = 7 * DAY_MINUTES;
    private static final long MINUTE_MS = 60_000;
    private static final long WEEK_MS = MINUTES * MINUTE_MS;

    /** Weeks are counted from 1970-01-01. */
    private static final DayOfWeek FIRST_DAY = DayOfWeek.THURSDAY;

    private final long[] starts;

    /** Work done in the week before each stretch; the last entry is the whole week's. */
    private final long[] workBefore;

    private Week(BitSet working) {
        int stretches = 0;
        for (int at = working.nextSetBit(0); at >= 0; at = working.nextSetBit(working.nextClearBit(at))) {
            stretches++;
        }
        starts = new long[stretches];
        workBefore = new long[stretches + 1];
        int end = 0;
        for (int i = 0; i < stretches; i++) {
            int start = working.nextSetBit(end);
            end = working.nextClearBit(start);
            starts[i] = start * MINUTE_MS;
            workBefore[i + 1] = workBefore[i] + (end - start) * MINUTE_MS;
        }
    }

    static Week of(List<WeeklyPeriod> shifts, List<WeeklyPeriod> breaks) {
        BitSet working = new BitSet(MINUTES);
        working.set(0, MINUTES, shifts.isEmpty());
        shifts.forEach(shift -> mark(working, shift, true));
        breaks.forEach(pause -> mark(working, pause, false));
        return new Week(working);
    }

    private static void mark(BitSet working, WeeklyPeriod period, boolean value) {
        int start = period.start().toSecondOfDay() / 60;
        int length = Math.floorMod(period.end().toSecondOfDay() / 60 - start - 1, DAY_MINUTES) + 1;
        for (DayOfWeek day : period.days()) {
            int from = Math.floorMod(day.getValue() - FIRST_DAY.getValue(), 7) * DAY_MINUTES + start;
            working.set(from, Math.min(MINUTES, from + length), value);
            working.set(0, Math.max(0, from + length - MINUTES), value);
        }
    }

    boolean isIdle() {
        return starts.length == 0;
    }

    boolean isUnbroken() {
        return workPerWeek() == WEEK_MS;
    }

    /** Work done between 1970 and a local time. */
    long workBy(long local) {
        long within = Math.floorMod(local, WEEK_MS);
        int stretch = Sorted.lastAtMost(starts, within);
        long work = stretch < 0 ? 0 : Math.min(workBefore[stretch + 1], workBefore[stretch] + within - starts[stretch]);
        return Math.floorDiv(local, WEEK_MS) * workPerWeek() + work;
    }

    /** The local time at which work goes on once this much is done. */
    long resumeAfter(long work) {
        long within = Math.floorMod(work, workPerWeek());
        int stretch = Sorted.lastAtMost(workBefore, within);
        return Math.floorDiv(work, workPerWeek()) * WEEK_MS + starts[stretch] + within - workBefore[stretch];
    }

    /** How long work goes on from a local time at which it does, up to the end of the week. */
    long leftOfStretch(long local) {
        long within = Math.floorMod(local, WEEK_MS);
        int stretch = Sorted.lastAtMost(starts, within);
        return starts[stretch] + workBefore[stretch + 1] - workBefore[stretch] - within;
    }

    private long workPerWeek() {
        return workBefore[starts.length];
    }
}
