package io.takt.streams.planner.rules.internal;

import io.takt.core.calendar.Pause;
import io.takt.core.calendar.WorkCalendar;
import io.takt.core.calendar.WorkingTime;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** When one machine can do work, as known at one moment. Times are epoch milliseconds, so no rounding can overlap two jobs. */
final class MachineHours {
    final MachineState machine;
    /** Every outage has an end. */
    final WorkCalendar calendar;

    final ChangeoverTable table;

    /** Counts milliseconds after zero; null if the machine never stops. */
    private final @Nullable WorkingTime axis;

    private final long zero;

    MachineHours(
            MachineState machine, WorkCalendar calendar, ChangeoverTable table, @Nullable WorkingTime axis, long zero) {
        this.machine = machine;
        this.calendar = calendar;
        this.table = table;
        this.axis = axis;
        this.zero = zero;
    }

    String name() {
        return machine.name;
    }

    /** When work that is ready can begin. */
    long start(long ready, long workMs, boolean unbroken) {
        if (axis == null || workMs == 0) {
            return ready;
        }
        double whole =
                unbroken ? axis.nextUnbrokenStart((double) (ready - zero), (double) workMs) : Double.POSITIVE_INFINITY;
        return zero + (long) (Double.isFinite(whole) ? whole : axis.nextStart((double) (ready - zero)));
    }

    /** When work or a changeover that begins at a time is done. */
    long end(long start, long workMs) {
        return axis == null || workMs == 0
                ? start + workMs
                : zero + (long) axis.end((double) (start - zero), (double) workMs);
    }

    /** Whether it ever works this long without a pause, from a time on. */
    boolean fits(long from, long workMs) {
        return axis == null
                || workMs == 0
                || Double.isFinite(axis.nextUnbrokenStart((double) (from - zero), (double) workMs));
    }

    List<Pause> pauses(Instant until, int limit) {
        return axis == null ? List.of() : axis.pauses(until, limit);
    }
}
