package io.takt.core.calendar;

import io.takt.core.Cost;
import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.Slot;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * A calendar's time with the pauses cut out. Jobs pause over breaks and resume, so on this axis the machine never
 * stops, each cost still never falls, and any solver applies. It is exact to the millisecond.
 */
public final class WorkingTime {
    /** Far beyond any real plan, and small enough that the sparsest calendar cannot overflow a long. */
    private static final double MAX_WORK_MS = 1e14;

    /** A stretch of work that two weeks lack, with the clocks changing in one at most, never comes. */
    private static final long TWO_WEEKS_MS = 14 * 86_400_000L;

    private final Timeline timeline;
    private final long zero;
    private final double unitMs;

    /** What the timeline counts before zero. */
    private final long workBefore;

    WorkingTime(Timeline timeline, Instant zero, Duration unit) {
        if (unit.toMillis() < 1) {
            throw new InvalidInputException("the time unit is " + unit + "; a calendar needs a millisecond or more");
        }
        this.timeline = timeline;
        this.zero = zero.toEpochMilli();
        this.unitMs = (double) unit.toMillis();
        workBefore = timeline.workBy(this.zero);
    }

    /** The same axis, with a later time as its zero. */
    public WorkingTime from(double time) {
        return new WorkingTime(timeline, Instant.ofEpochMilli(zero + millis(time)), Duration.ofMillis((long) unitMs));
    }

    /** The same jobs, in the same order, on this axis. If no pause can touch them, it is the instance itself. */
    public Instance toWorking(Instance onClock) {
        long horizon = millis(onClock.horizon());
        if (timeline.workBy(zero + horizon) - workBefore == horizon) {
            return onClock;
        }
        return Instance.of(onClock.jobs().stream().map(this::toWorking).toList());
    }

    private Job toWorking(Job job) {
        Cost cost = job.cost();
        double release = workBetween(0, job.release());
        return new Job(
                job.id(), job.duration(), release, work -> cost.at(units(timeline.reach(workBefore + millis(work)))));
    }

    /** The slots of a schedule on this axis, with their starts and ends on the clock. */
    public List<Slot> toClock(Schedule solved) {
        return solved.slots().stream()
                .map(slot -> {
                    double start = units(timeline.resumeAfter(workBefore + millis(slot.start())));
                    double end = units(timeline.reach(workBefore + millis(slot.end())));
                    return new Slot(slot.job(), start, Math.max(start, end), slot.cost());
                })
                .toList();
    }

    /** The first moment of work at or after a time. */
    public Instant nextStart(Instant time) {
        return Instant.ofEpochMilli(timeline.resumeAfter(timeline.workBy(time.toEpochMilli())));
    }

    /** When work that begins at a time is done. */
    public Instant end(Instant start, long durationMs) {
        return Instant.ofEpochMilli(timeline.reach(timeline.workBy(start.toEpochMilli()) + durationMs));
    }

    /** The first moment of work at or after a time. Like the three methods below, it counts units on the clock. */
    public double nextStart(double time) {
        return Math.max(time, units(timeline.resumeAfter(timeline.workBy(zero + millis(time)))));
    }

    /** The first such moment from which this much work needs no pause; infinite if there is none. */
    public double nextUnbrokenStart(double time, double work) {
        long from = zero + millis(time);
        long needed = millis(work);
        long last = Math.max(from, timeline.lastOutageEnd()) + TWO_WEEKS_MS;
        while (from <= last) {
            long done = timeline.workBy(from);
            long start = timeline.resumeAfter(done);
            if (timeline.reach(done + needed) - start <= needed) {
                return Math.max(time, units(start));
            }
            from = firstStop(start, start + needed);
        }
        return Double.POSITIVE_INFINITY;
    }

    /** When work that begins at a time is done. */
    public double end(double start, double work) {
        return Math.max(start, units(timeline.reach(timeline.workBy(zero + millis(start)) + millis(work))));
    }

    /** The work between two times. */
    public double workBetween(double from, double to) {
        return (timeline.workBy(zero + millis(to)) - timeline.workBy(zero + millis(from))) / unitMs;
    }

    /** A millisecond, to which this axis rounds, in its units. */
    public double resolution() {
        return 1 / unitMs;
    }

    /** The milliseconds of work between zero and a time. */
    public long workBy(Instant time) {
        return Math.max(0, timeline.workBy(time.toEpochMilli()) - workBefore);
    }

    /** The first pauses that begin between zero and {@code until}, at most {@code limit} of them. */
    public List<Pause> pauses(Instant until, int limit) {
        List<Pause> pauses = new ArrayList<>();
        long last = until.toEpochMilli();
        long time = firstStop(zero, last);
        while (time < last && pauses.size() < limit) {
            long resume = timeline.resumeAfter(timeline.workBy(time));
            pauses.add(new Pause(Instant.ofEpochMilli(time), Instant.ofEpochMilli(resume)));
            time = firstStop(resume, last);
        }
        return pauses;
    }

    /** Bisects for the last time up to which every millisecond since {@code from} is work. */
    private long firstStop(long from, long last) {
        long idle = from - timeline.workBy(from);
        long low = from;
        long high = last;
        while (low < high) {
            long middle = low + (high - low + 1) / 2;
            if (middle - timeline.workBy(middle) == idle) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    private long millis(double units) {
        // As Math.round, which took a tenth of a search.
        double millis = units * unitMs;
        return (long) Math.floor((millis < MAX_WORK_MS ? millis : MAX_WORK_MS) + 0.5);
    }

    private double units(long time) {
        return (time - zero) / unitMs;
    }
}
