package io.takt.streams.planner.rules.internal;

import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.avro.internal.MarkKind;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Limits;
import io.takt.schemas.events.Terms;
import io.takt.schemas.internal.Status;
import io.takt.streams.planner.rules.Capacity;
import io.takt.streams.planner.rules.Moment;
import io.takt.streams.planner.rules.internal.JobProgress.Phase;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What events do to a machine's jobs and calendar. An event only adds to a {@link History}. The job's state is then
 * worked out from that history again, and so is the state of any job whose run it ends or no longer ends.
 */
final class Lifecycle {
    private final MachineState machine;
    private final Capacity capacity;
    private final Function<String, History> remembered;
    private final Moment at;
    private final List<Effect> effects;

    Lifecycle(
            MachineState machine,
            Capacity capacity,
            Function<String, History> remembered,
            Moment at,
            List<Effect> effects) {
        this.machine = machine;
        this.capacity = capacity;
        this.remembered = remembered;
        this.at = at;
        this.effects = effects;
    }

    Effect.Verdict apply(Event event, Stamp stamp) {
        long changes = machine.changes;
        Effect.Verdict explained = event instanceof Event.SetCalendar change
                ? setCalendar(change.calendar(), stamp)
                : applyToJob((Event.OfJob) event, stamp);
        if (explained != null) {
            return explained;
        }
        return machine.changes == changes ? Verdicts.UNCHANGED : Verdicts.APPLIED;
    }

    void assumeStart(OpenJob job, Instant time) {
        assume(job, MarkKind.START, time);
    }

    void assumeFinish(OpenJob job, Instant time) {
        assume(job, MarkKind.CLOSE, time);
        String reason =
                "job " + job.id() + " counts as finished at " + time + ", as planned, because progress is assumed";
        effects.add(new Effect.Implied(job.id(), Status.CLOSED, reason));
    }

    /** The plan knew of the job's events and the machine's starts, so what it assumes comes after them. */
    private void assume(OpenJob job, MarkKind kind, Instant time) {
        Stamp stamp = Stamp.at(time.toEpochMilli()).orJustAfter(machine.starts.last());
        for (Mark mark : job.history().marks()) {
            stamp = stamp.orJustAfter(mark.stamp());
        }
        settle(job.id(), job.history(), progress(job.id(), job.history().with(new Mark(kind, stamp))));
    }

    private Effect.@Nullable Verdict applyToJob(Event.OfJob event, Stamp stamp) {
        String id = event.job();
        OpenJob open = machine.job(id);
        History before = open == null ? historyOfAbsent(id) : open.history();
        Mark mark = Mark.of(event, stamp);
        History after = mark == null ? before : before.with(mark);
        if (event instanceof Event.WithTerms submit) {
            after = after.with(submit.terms(), stamp);
        }
        JobProgress progress = progress(id, after);
        String noRoom = progress.isOpen() ? whyNoRoom(progress.terms(), open) : null;
        if (noRoom != null) {
            return new Effect.Verdict(Status.REJECTED, noRoom);
        }
        Phase was = open != null || before.marks().isEmpty()
                ? Phase.WAITING
                : progress(id, before).phase();
        settle(id, before, progress);
        if (progress.phase() == Phase.SUPERSEDED && was != Phase.SUPERSEDED) {
            effects.add(Verdicts.superseded(id, progress, machine.starts));
        }
        return Verdicts.explain(event, stamp, before, was, progress);
    }

    /** Stores a job's progress, then that of each job whose run its starts now end, or no longer do. */
    private void settle(String id, History before, JobProgress progress) {
        List<RecentStarts.Start> affected = new ArrayList<>(1);
        boolean startsChanged = false;
        for (Mark mark : progress.history().marks()) {
            if (mark.kind() == MarkKind.START && updateStarts(id, mark, progress)) {
                startsChanged = true;
                RecentStarts.Start previous = machine.starts.before(mark.stamp());
                // The last job to start is open unless an event closed it, and then no start can change that.
                boolean wasLast = machine.starts.last().equals(mark.stamp());
                if (previous != null && !previous.job().equals(id) && (!wasLast || machine.holds(previous.job()))) {
                    affected.add(previous);
                }
            }
        }
        store(id, before, progress);
        affected.forEach(start -> review(start.job()));
        if (startsChanged) {
            if (machine.isBlank()) {
                machine.change(at);
            }
            effects.add(new Effect.SaveStarts());
        }
    }

    private boolean updateStarts(String id, Mark start, JobProgress progress) {
        return progress.tookTheMachine(start)
                ? machine.starts.add(id, start.stamp())
                : machine.starts.remove(start.stamp());
    }

    /** Works a job out again, after a change to the other jobs' starts or to the calendar. */
    private void review(String id) {
        OpenJob open = machine.job(id);
        History history = open == null ? historyOfAbsent(id) : open.history();
        JobProgress progress = progress(id, history);
        boolean returns = open == null && progress.isOpen();
        String noRoom = returns ? whyNoRoom(progress.terms(), null) : null;
        if (noRoom != null) {
            effects.add(
                    new Effect.Implied(id, Status.CLOSED, "job " + id + " is not over, but cannot return: " + noRoom));
            return;
        }
        store(id, history, progress);
        if (returns) {
            effects.add(Verdicts.returned(id));
        } else if (open != null && !progress.isOpen()) {
            effects.add(Verdicts.superseded(id, progress, machine.starts));
        }
    }

    private void store(String id, History before, JobProgress progress) {
        OpenJob open = machine.job(id);
        if (!progress.isOpen()) {
            if (open != null) {
                remove(open);
            }
            if (open != null || !progress.history().equals(before)) {
                effects.add(
                        new Effect.Remember(id, progress.history(), open != null, progress.phase() != Phase.WAITING));
            }
        } else if (open == null) {
            long change = machine.change(at);
            save(progress.asOpenJob(change, change));
        } else {
            OpenJob same = progress.asOpenJob(open.submitted(), open.changed());
            if (!same.terms().equals(open.terms()) || !Objects.equals(same.startedAt(), open.startedAt())) {
                save(progress.asOpenJob(open.submitted(), machine.change(at)));
            } else if (!same.equals(open)) {
                save(same);
            }
        }
    }

    private void save(OpenJob job) {
        machine.put(job);
        effects.add(new Effect.SaveJob(job));
    }

    private void remove(OpenJob job) {
        machine.change(at);
        machine.remove(job.id());
        // A job that no plan held leaves no gap in the stored order, and a restart must still know that a plan is owed.
        if (job.submitted() > machine.standing.planned()) {
            effects.add(new Effect.SaveStarts());
        }
    }

    private Effect.@Nullable Verdict setCalendar(WorkCalendar calendar, Stamp stamp) {
        boolean same = calendar.equals(machine.calendar);
        if (stamp.isBefore(machine.calendarStamp)) {
            return same ? null : Verdicts.outdated("the calendar", stamp, machine.calendarStamp);
        }
        machine.calendarStamp = stamp;
        if (!same || machine.isBlank()) {
            machine.calendar = calendar;
            machine.change(at);
            // The work that a job did before a pause depends on the calendar.
            machine.jobs().stream()
                    .filter(job -> job.history().marks().size() > 1)
                    .map(OpenJob::id)
                    .toList()
                    .forEach(this::review);
        }
        effects.add(StoredState.save(machine));
        return null;
    }

    /** The effects so far are not in the store yet. */
    private History historyOfAbsent(String id) {
        for (int index = effects.size() - 1; index >= 0; index--) {
            if (effects.get(index) instanceof Effect.Remember just && just.job().equals(id)) {
                return just.history();
            }
        }
        return remembered.apply(id);
    }

    private JobProgress progress(String id, History history) {
        return new JobProgress(id, history, machine.starts, machine.calendar);
    }

    /** A machine that is over a lowered limit still takes whatever does not add to it. */
    private @Nullable String whyNoRoom(Terms terms, @Nullable OpenJob replaced) {
        long moreWork =
                terms.durationMs() - (replaced == null ? 0 : replaced.terms().durationMs());
        int morePoints = terms.curve().points().size()
                - (replaced == null ? 0 : replaced.terms().curve().points().size());
        if (replaced == null && machine.size() >= capacity.jobs()) {
            return "machine " + machine.id + " has " + capacity.jobs() + " open jobs, which is the limit";
        } else if (moreWork > 0 && machine.workMs() + moreWork > Limits.OPEN_WORK.toMillis()) {
            return "durationMs would give machine " + machine.id + " over 60 years of open work, which is the limit";
        } else if (morePoints > 0 && machine.curvePoints() + morePoints > capacity.curvePoints()) {
            return "curve would give the open jobs of machine " + machine.id + " over " + capacity.curvePoints()
                    + " points, which is the limit";
        }
        return null;
    }
}
