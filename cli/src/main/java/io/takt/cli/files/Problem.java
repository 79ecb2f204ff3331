package io.takt.cli.files;

import io.takt.cli.files.internal.Plannable;
import io.takt.core.Instance;
import io.takt.core.Schedule;
import io.takt.core.Slot;
import io.takt.core.calendar.Pause;
import io.takt.core.calendar.WorkCalendar;
import io.takt.core.calendar.WorkingTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The jobs that one file gives one machine, and when that machine works. */
public final class Problem implements Plannable {
    /** The machine of a file that names none. */
    public static final String DEFAULT_MACHINE = "default";

    private final String source;
    private final String machine;
    private final Instance listed;
    private final TimeAxis axis;
    private final Optional<WorkCalendar> calendar;
    private final Optional<WorkingTime> workingTime;
    private final Instance instance;

    public Problem(String source, String machine, Instance listed, TimeAxis axis) {
        this(source, machine, listed, axis, Optional.empty());
    }

    private Problem(String source, String machine, Instance listed, TimeAxis axis, Optional<WorkCalendar> calendar) {
        this.source = source;
        this.machine = machine;
        this.listed = listed;
        this.axis = axis;
        this.calendar = calendar;
        this.workingTime = calendar.map(hours -> hours.from(origin(), Duration.ofMinutes(1)));
        this.instance = workingTime.map(time -> time.toWorking(listed)).orElse(listed);
    }

    /** Only for a problem on the clock. */
    Problem with(WorkCalendar hours) {
        return new Problem(source, machine, listed, axis, Optional.of(hours));
    }

    @Override
    public String source() {
        return source;
    }

    @Override
    public String machine() {
        return machine;
    }

    /** The jobs in the file's own order and time. */
    public Instance listed() {
        return listed;
    }

    @Override
    public TimeAxis axis() {
        return axis;
    }

    /** Every outage in it has an end. */
    public Optional<WorkCalendar> calendar() {
        return calendar;
    }

    /** What to solve: the listed jobs, at the same indexes, with the calendar's pauses cut out of time. */
    public Instance instance() {
        return instance;
    }

    /** A schedule of {@link #instance} in the file's own time, with the listed jobs. */
    public List<Slot> slots(Schedule schedule) {
        List<Slot> slots = workingTime.map(time -> time.toClock(schedule)).orElseGet(schedule::slots);
        int[] order = schedule.order();
        return IntStream.range(0, order.length)
                .mapToObj(position -> {
                    Slot slot = slots.get(position);
                    return new Slot(listed.job(order[position]), slot.start(), slot.end(), slot.cost());
                })
                .toList();
    }

    /** The calendar's pauses that begin before a time of the file. */
    public List<Pause> pauses(double until) {
        return workingTime
                .map(time -> time.pauses(((TimeAxis.Clock) axis).instant(until), MAX_PAUSES))
                .orElse(List.of());
    }

    Instant origin() {
        return ((TimeAxis.Clock) axis).origin();
    }
}
