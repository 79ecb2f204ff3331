package io.takt.streams.planner.rules;

import io.takt.core.calendar.WorkCalendar;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything known of one machine. The {@link Rules} change it in place, because a copy for each event would cost as
 * much as the machine's backlog.
 */
public final class Machine {
    private static final int BYTES_PER_MACHINE = 2000;
    private static final int BYTES_PER_JOB = 700;
    private static final int BYTES_PER_POINT = 60;
    private static final int BYTES_PER_CALENDAR_ENTRY = 150;

    final String id;
    WorkCalendar calendar = WorkCalendar.ALWAYS;

    @Nullable
    Instant calendarAt;

    /** Counts every change to jobs and calendar. Whatever covers all of them is up to date. */
    long changes;

    Standing standing;

    // Timers are not stored: after a restart, they begin again.
    long windowOpened;
    long lastHeard;
    long lastPublished;

    /** When the passing of time alone next matters. */
    Instant nextMove = Instant.MAX;

    /** Assumed progress has been applied up to here. */
    Instant advancedTo;

    private final Map<String, OpenJob> jobs = new LinkedHashMap<>();
    private @Nullable OpenJob running;
    private long workMs;
    private int curvePoints;

    /** A machine with no jobs, whose first plan will follow {@code revision}. */
    public Machine(String id, long revision, Instant now) {
        this.id = id;
        standing = new Standing(revision, now, true, 0, 0, List.of(), null);
        advancedTo = now;
    }

    public String id() {
        return id;
    }

    public int size() {
        return jobs.size();
    }

    public boolean holds(String job) {
        return jobs.containsKey(job);
    }

    /** Whether nothing has ever been applied to it. */
    public boolean isBlank() {
        return changes == 0;
    }

    /** Whether it has changes that no plan covers yet. */
    public boolean hasOpenWindow() {
        return changes > standing.planned();
    }

    /** A rough size on the heap, with its stored copy. */
    public long bytes() {
        long entries = (long) calendar.shifts().size()
                + calendar.breaks().size()
                + calendar.outages().size();
        return BYTES_PER_MACHINE
                + (long) BYTES_PER_JOB * size()
                + (long) BYTES_PER_POINT * curvePoints
                + BYTES_PER_CALENDAR_ENTRY * entries;
    }

    /** In order of first submission. */
    Collection<OpenJob> jobs() {
        return jobs.values();
    }

    @Nullable
    OpenJob job(String job) {
        return jobs.get(job);
    }

    @Nullable
    OpenJob waiting(String job) {
        OpenJob open = jobs.get(job);
        return open != null && open.startedAt() == null ? open : null;
    }

    @Nullable
    OpenJob running() {
        return running;
    }

    long workMs() {
        return workMs;
    }

    int curvePoints() {
        return curvePoints;
    }

    /** Counts a change, and opens a window unless one is open. */
    long change(Moment at) {
        if (!hasOpenWindow()) {
            windowOpened = at.tick();
        }
        return ++changes;
    }

    void put(OpenJob job) {
        count(jobs.put(job.id(), job), -1);
        count(job, 1);
    }

    void remove(String job) {
        count(jobs.remove(job), -1);
    }

    private void count(@Nullable OpenJob job, int sign) {
        if (job != null) {
            workMs += sign * job.terms().durationMs();
            curvePoints += sign * job.terms().curve().points().size();
            if (job.startedAt() != null) {
                running = sign > 0 ? job : null;
            }
        }
    }
}
