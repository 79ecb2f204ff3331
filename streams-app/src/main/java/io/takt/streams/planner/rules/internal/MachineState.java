package io.takt.streams.planner.rules.internal;

import io.takt.core.calendar.WorkCalendar;
import io.takt.streams.planner.rules.Moment;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything known of one machine. The {@link PlanningRules} change it in place, because a copy for each event would cost as
 * much as the machine's backlog.
 */
public final class MachineState {
    private static final int BYTES_PER_MACHINE = 2000;
    private static final int BYTES_PER_JOB = 800;
    private static final int BYTES_PER_MARK = 150;
    private static final int BYTES_PER_POINT = 60;
    private static final int BYTES_PER_CALENDAR_ENTRY = 150;

    final String id;
    WorkCalendar calendar = WorkCalendar.ALWAYS;

    Stamp calendarStamp = Stamp.FIRST;
    final RecentStarts starts = new RecentStarts();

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
    private int marks;

    /** A machine with no jobs, whose first plan will follow {@code revision}. */
    public MachineState(String id, long revision, Instant now) {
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

    /** The first revision whose plan covers every change so far; null for a blank machine, which gets no plan. */
    public @Nullable Long coveringRevision() {
        return isBlank() ? null : standing.revision() + (hasOpenWindow() ? 1 : 0);
    }

    /** A rough size on the heap, with its stored copy. */
    public long bytes() {
        long entries = (long) calendar.shifts().size()
                + calendar.breaks().size()
                + calendar.outages().size();
        return BYTES_PER_MACHINE
                + (long) BYTES_PER_JOB * size()
                + (long) BYTES_PER_MARK * (marks + starts.entries().size())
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
            marks += sign * job.history().marks().size();
            if (sign > 0 && job.startedAt() != null) {
                running = job;
            } else if (running != null && running.id().equals(job.id())) {
                running = null;
            }
        }
    }
}
