package io.takt.core.calendar;

import io.takt.core.InvalidInputException;
import java.time.Duration;
import java.time.Instant;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Maps epoch milliseconds to milliseconds of work since a zero, and back, in logarithmic time for any horizon. Time is
 * cut into eras at each change of the clocks and each end of an outage; within an era, work follows the week or stops.
 */
final class Timeline {
    /** Beyond this, clocks stay as they last were. */
    private static final Duration DAYLIGHT_SAVING_HORIZON = Duration.ofDays(30 * 366);

    /** Laying out the first stretches costs about as much as this many look-ups without them. */
    private static final int LOOK_UPS_BEFORE_LAYING_OUT = 500;

    private static final int STRETCHES = 500;
    private static final long STRETCHES_SPAN_MS = Duration.ofDays(200).toMillis();

    private final Week week;
    private final long[] starts;
    private final long[] offsets;
    private final boolean[] down;
    private final long[] workBefore;

    // Threads may race on these. The stretches are immutable, and the answers are the same with and without them.
    private Stretches first = Stretches.NONE;
    private int lookUps;

    private Timeline(Week week, ZoneRules rules, SortedMap<Long, Integer> outageChanges) {
        this.week = week;
        starts = new long[outageChanges.size()];
        offsets = new long[starts.length];
        down = new boolean[starts.length];
        workBefore = new long[starts.length];
        int era = 0;
        int outages = 0;
        for (Map.Entry<Long, Integer> change : outageChanges.entrySet()) {
            outages += change.getValue();
            starts[era] = change.getKey();
            offsets[era] = rules.getOffset(Instant.ofEpochMilli(starts[era])).getTotalSeconds() * 1000L;
            down[era] = outages > 0;
            workBefore[era] = era == 0 ? 0 : workBy(era - 1, starts[era]);
            era++;
        }
    }

    static Timeline of(WorkCalendar calendar, Instant zero) {
        long from = zero.toEpochMilli();
        SortedMap<Long, Integer> outageChanges = new TreeMap<>(Map.of(from, 0));
        for (Outage outage : calendar.outages()) {
            Instant end = outage.end();
            if (end == null) {
                throw new InvalidInputException(
                        "the outage from " + outage.start() + " has no end; give the time when work should resume");
            }
            outageChanges.merge(Math.max(from, outage.start().toEpochMilli()), 1, Integer::sum);
            outageChanges.merge(Math.max(from, end.toEpochMilli()), -1, Integer::sum);
        }
        Week week = Week.of(calendar.shifts(), calendar.breaks());
        ZoneRules rules = calendar.zone().getRules();
        Instant horizon = zero.plus(DAYLIGHT_SAVING_HORIZON);
        ZoneOffsetTransition change = week.isUnbroken() ? null : rules.nextTransition(zero);
        while (change != null && change.getInstant().isBefore(horizon)) {
            outageChanges.putIfAbsent(change.getInstant().toEpochMilli(), 0);
            change = rules.nextTransition(change.getInstant());
        }
        return new Timeline(week, rules, outageChanges);
    }

    boolean neverPauses() {
        return starts.length == 1 && week.isUnbroken();
    }

    /** From this time on, work follows the week. */
    long lastOutageEnd() {
        int era = starts.length - 1;
        while (era > 0 && !down[era - 1]) {
            era--;
        }
        return starts[era];
    }

    long workBy(long time) {
        if (time <= starts[0]) {
            return 0;
        }
        Stretches laidOut = first;
        if (laidOut.coversTime(time)) {
            return laidOut.workBy(time);
        }
        if (lookUps <= LOOK_UPS_BEFORE_LAYING_OUT && lookUps++ == LOOK_UPS_BEFORE_LAYING_OUT) {
            first = layOut();
        }
        return workBy(Sorted.lastAtMost(starts, time), time);
    }

    /** When work goes on once this much is done: after any pause that falls there. */
    long resumeAfter(long work) {
        Stretches laidOut = first;
        if (laidOut.coversWork(work)) {
            return laidOut.resumeAfter(work);
        } else if (neverPauses()) {
            return starts[0] + work;
        }
        int era = Sorted.lastAtMost(workBefore, work);
        return week.resumeAfter(week.workBy(starts[era] + offsets[era]) + work - workBefore[era]) - offsets[era];
    }

    /** When this much work is done: before any pause that falls there. */
    long reach(long work) {
        return work <= 0 ? starts[0] : resumeAfter(work - 1) + 1;
    }

    private Stretches layOut() {
        long last = starts[0] + STRETCHES_SPAN_MS;
        long[] from = new long[STRETCHES];
        long[] to = new long[STRETCHES];
        int count = 0;
        for (long work = 0; count < STRETCHES && resumeAfter(work) < last; count++) {
            from[count] = resumeAfter(work);
            int era = Sorted.lastAtMost(starts, from[count]);
            long eraEnd = era + 1 < starts.length ? Math.min(last, starts[era + 1]) : last;
            to[count] = Math.min(eraEnd, from[count] + week.leftOfStretch(from[count] + offsets[era]));
            work += to[count] - from[count];
        }
        return new Stretches(starts[0], Arrays.copyOf(from, count), Arrays.copyOf(to, count));
    }

    private long workBy(int era, long time) {
        long work = down[era] ? 0 : week.workBy(time + offsets[era]) - week.workBy(starts[era] + offsets[era]);
        return workBefore[era] + work;
    }
}
