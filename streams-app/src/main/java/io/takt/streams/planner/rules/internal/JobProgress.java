package io.takt.streams.planner.rules.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.avro.internal.MarkKind;
import io.takt.schemas.events.Terms;
import io.takt.schemas.internal.Retimed;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a job stands: its marks and the other jobs' starts, followed in the order of their times. */
final class JobProgress {
    static final int MARKS_KEPT = 32;

    private static final Duration MILLISECOND = Duration.ofMillis(1);

    enum Phase {
        WAITING,
        RUNNING,
        /** Taken as finished, only because another job has started. */
        SUPERSEDED,
        CLOSED
    }

    /** A void mark is of a job that was closed or unknown then. */
    private record Ignored(String reason, boolean isVoid) {}

    private final String job;
    private final History given;
    private final History kept;
    private final RecentStarts starts;
    private final WorkCalendar calendar;

    private final List<Mark> marks = new ArrayList<>(0);
    /** The few marks that the phase and the work rest on. */
    private final List<Mark> basis = new ArrayList<>(0);

    /** Nearly always empty, and this is worked out for every event. */
    private Map<Stamp, Ignored> ignored = Map.of();

    private Phase phase = Phase.WAITING;
    private Stamp since = Stamp.FIRST;
    private @Nullable Long reportedMs;
    private long workedMs;
    private @Nullable Mark lastReopen;
    private @Nullable Terms terms;

    JobProgress(String job, History history, RecentStarts starts, WorkCalendar calendar) {
        this.job = job;
        this.given = history;
        this.starts = starts;
        this.calendar = calendar;
        int size = history.marks().size();
        for (int index = 0; index < size; index++) {
            if (size > MARKS_KEPT && index == size / 2) {
                keepOnlyTheBasis();
            }
            Mark mark = history.marks().get(index);
            // An interrupt is kept for the day when its start has left the list. Until then, the list decides.
            if (mark.kind() != MarkKind.INTERRUPT || !starts.reaches(mark.stamp())) {
                interruptBefore(mark.stamp());
                follow(mark);
            }
        }
        interruptBefore(Stamp.LAST);
        boolean spent = phase == Phase.CLOSED && given.termsStamp().isBefore(since);
        kept = !spent && marks.equals(given.marks())
                ? given
                : given.with(spent ? null : given.terms(), List.copyOf(marks));
    }

    Phase phase() {
        return phase;
    }

    /** When it came to this phase. */
    Stamp since() {
        return since;
    }

    boolean isOpen() {
        return given.isSubmitted() && (phase == Phase.WAITING || phase == Phase.RUNNING);
    }

    @Nullable
    Stamp runningSince() {
        return phase == Phase.RUNNING ? since : null;
    }

    /** Whether a pause has said what is left, so that the duration no longer does. */
    boolean hasReportedWork() {
        return reportedMs != null;
    }

    /** Whether a start really took the machine: not if the job was closed or unknown then. */
    boolean tookTheMachine(Mark start) {
        Ignored why = ignored.get(start.stamp());
        return why == null || !why.isVoid();
    }

    /** Why a mark had no effect; null if it had one, or only said again what was known. */
    @Nullable
    String whyIgnored(Stamp stamp) {
        Ignored why = ignored.get(stamp);
        return why == null ? null : why.reason();
    }

    /** The history to store: with its interrupts, and without what can no longer matter. */
    History history() {
        return kept;
    }

    /** The terms to plan with: the origin filled in, and only the work that is left. */
    Terms terms() {
        if (terms == null) {
            terms = termsLeft(requireNonNull(given.terms()));
        }
        return terms;
    }

    private Terms termsLeft(Terms sent) {
        long left = Math.max(1, requireNonNullElse(reportedMs, sent.durationMs()) - workedMs);
        Instant origin = requireNonNullElse(given.origin(), given.submittedAt());
        return Retimed.terms(sent, left, sent.release(), origin);
    }

    OpenJob asOpenJob(long submitted, long changed) {
        return new OpenJob(
                job, history(), terms(), phase == Phase.RUNNING ? since.instant() : null, submitted, changed);
    }

    private void interruptBefore(Stamp next) {
        RecentStarts.Start other = phase == Phase.RUNNING ? starts.interrupting(job, since) : null;
        if (other != null && other.stamp().isBefore(next)) {
            follow(new Mark(MarkKind.INTERRUPT, other.stamp()));
        }
    }

    private void follow(Mark mark) {
        marks.add(mark);
        switch (mark.kind()) {
            case START -> start(mark);
            case PAUSE -> pause(mark);
            case INTERRUPT -> interrupt(mark);
            case CLOSE -> close(mark);
            case REOPEN -> reopen(mark);
        }
    }

    private void start(Mark mark) {
        if (isVoid(mark)) {
            return;
        }
        if (mark.statesWork()) {
            setWork(mark.remainingMs(), mark.workedMs());
        } else if (phase == Phase.RUNNING) {
            ignore(
                    mark,
                    false,
                    "has been running since " + since.instant()
                            + ", and its earliest start counts; to restart its clock, send"
                            + " a pause with remainingMs and then a start");
            return;
        }
        basis.clear();
        enter(Phase.RUNNING, new Mark(MarkKind.START, mark.stamp(), reportedMs, workedMs));
    }

    private void pause(Mark mark) {
        if (isVoid(mark)) {
            return;
        }
        if (mark.statesWork()) {
            basis.clear();
            setWork(mark.remainingMs(), 0);
        } else if (phase == Phase.RUNNING) {
            workedMs += workUntil(mark.stamp());
        } else if (phase == Phase.WAITING) {
            ignore(mark, false, "was not running at " + mark.stamp().instant());
            return;
        }
        enter(Phase.WAITING, mark);
    }

    private void interrupt(Mark mark) {
        if (phase == Phase.RUNNING) {
            workedMs += workUntil(mark.stamp());
            enter(Phase.SUPERSEDED, mark);
        }
    }

    private void close(Mark mark) {
        basis.clear();
        enter(Phase.CLOSED, mark);
    }

    private void reopen(Mark mark) {
        lastReopen = mark;
        if (phase == Phase.CLOSED || phase == Phase.SUPERSEDED) {
            setWork(null, 0);
            enter(Phase.WAITING, mark);
            basis.clear();
        }
    }

    private boolean isVoid(Mark mark) {
        Instant submittedAt = given.submittedAt();
        if (phase == Phase.CLOSED) {
            ignore(mark, true, "was finished or cancelled at " + since.instant() + "; send a reopen to bring it back");
        } else if (submittedAt == null
                || submittedAt.toEpochMilli() - History.EARLY_MS >= mark.stamp().recorded()) {
            ignore(mark, true, "was not submitted until over a minute after this event");
        } else {
            return false;
        }
        return true;
    }

    private void ignore(Mark mark, boolean isVoid, String reason) {
        if (ignored.isEmpty()) {
            ignored = new HashMap<>();
        }
        ignored.put(mark.stamp(), new Ignored(reason, isVoid));
    }

    private void enter(Phase next, Mark mark) {
        phase = next;
        since = mark.stamp();
        basis.add(mark);
    }

    private void setWork(@Nullable Long reported, long worked) {
        reportedMs = reported;
        workedMs = worked;
    }

    private long workUntil(Stamp end) {
        return calendar.isUnbrokenFrom(since.instant())
                ? end.time() - since.time()
                : calendar.withOutagesEnding(end.instant(), MILLISECOND)
                        .from(since.instant(), MILLISECOND)
                        .workBy(end.instant());
    }

    /** The last reopen stays too, or a late copy of an older finish would close the job. */
    private void keepOnlyTheBasis() {
        marks.clear();
        marks.addAll(basis);
        if (lastReopen != null) {
            marks.add(lastReopen);
            marks.sort(Comparator.comparing(Mark::stamp));
        }
    }
}
