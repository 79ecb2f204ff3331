package io.takt.streams.planner.rules;

import static java.util.Objects.requireNonNull;

import io.takt.core.calendar.WorkingTime;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Limits;
import io.takt.schemas.events.Terms;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What events, and assumed progress, do to a machine's jobs and calendar. An event that says nothing new does nothing. */
final class Lifecycle {
    private final Machine machine;
    private final Capacity capacity;
    private final Moment at;
    private final List<Output> outputs;

    Lifecycle(Machine machine, Capacity capacity, Moment at, List<Output> outputs) {
        this.capacity = capacity;
        this.machine = machine;
        this.at = at;
        this.outputs = outputs;
    }

    void apply(Event event, Function<String, Trace> traces) {
        if (event instanceof Event.SetCalendar change) {
            setCalendar(change);
        } else if (event instanceof Event.OfJob ofJob) {
            OpenJob job = machine.job(ofJob.job());
            if (job != null) {
                applyToOpen(ofJob, job);
            } else {
                applyToAbsent(ofJob, traces.apply(ofJob.job()));
            }
        }
    }

    /** Starts and finishes jobs as the standing plan says, up to now. */
    void assumeProgress(Policy policy) {
        Instant now = at.now();
        OpenJob running = machine.running();
        Instant free = machine.advancedTo;
        Instant from = running == null ? free : Times.earlier(free, requireNonNull(running.startedAt()));
        WorkingTime axis =
                machine.calendar.withOutagesEnding(now, policy.outageGuess()).from(from, policy.weightUnit());
        machine.advancedTo = Times.later(free, now);
        Iterator<String> order = machine.standing.order().iterator();
        while (true) {
            if (running != null) {
                Instant end = axis.end(
                        requireNonNull(running.startedAt()), running.terms().durationMs());
                if (end.isAfter(now)) {
                    return;
                }
                close(running.id());
                free = Times.later(free, end);
            }
            OpenJob next = nextWaiting(order);
            if (next == null) {
                return;
            }
            Instant start = axis.nextStart(next.releasedBy(free));
            if (!start.isBefore(now)) {
                return;
            }
            start(next, start);
            running = machine.running();
        }
    }

    private @Nullable OpenJob nextWaiting(Iterator<String> order) {
        OpenJob next = null;
        while (next == null && order.hasNext()) {
            next = machine.waiting(order.next());
        }
        return next;
    }

    private void applyToOpen(Event.OfJob event, OpenJob job) {
        if (event instanceof Event.Submit submit) {
            update(submit, job);
        } else if (!(event instanceof Event.Start)) {
            close(job.id());
        } else if (job.startedAt() == null) {
            start(job, timeOf(event));
        }
    }

    /** An event for an unknown job is refused, but leaves a trace: its submit may be on another partition. */
    private void applyToAbsent(Event.OfJob event, Trace trace) {
        if (trace instanceof Trace.Closed) {
            if (event instanceof Event.Submit) {
                refuse("job " + event.job() + " is already finished or cancelled; give new work a new id");
            }
        } else if (event instanceof Event.Submit submit) {
            add(withOrigin(submit, submit.at() == null ? at.now() : submit.at()), trace);
        } else if (event instanceof Event.Start) {
            outputs.add(new Output.NoteStart(event.job(), timeOf(event)));
            refuseUnknown(event, "it will be pinned only if its submit follows within a minute");
        } else {
            outputs.add(new Output.CloseJob(event.job()));
            refuseUnknown(event, "a submit that arrives later will be refused too");
        }
    }

    private void add(Event.Submit submit, Trace trace) {
        if (fits(submit.terms(), null)) {
            long change = machine.change(at);
            OpenJob job = new OpenJob(submit, change, change, null);
            save(job);
            if (trace instanceof Trace.Started started) {
                start(job, started.at());
            }
        }
    }

    private Instant timeOf(Event event) {
        Instant reported = event.at();
        return reported == null ? at.now() : Times.earlier(reported, at.now());
    }

    private void update(Event.Submit submit, OpenJob job) {
        if (isOutdated(submit.at(), job.submit().at())) {
            return;
        }
        Event.Submit filled = withOrigin(submit, job.terms().origin());
        if (filled.terms().equals(job.terms())) {
            if (submit.at() != null && !submit.at().equals(job.submit().at())) {
                save(new OpenJob(filled, job.submitted(), job.changed(), job.startedAt()));
            }
        } else if (fits(filled.terms(), job.terms())) {
            save(new OpenJob(filled, job.submitted(), machine.change(at), job.startedAt()));
        }
    }

    /** A machine does one job at a time, so of two that have started, the earlier is over. */
    private void start(OpenJob job, Instant time) {
        OpenJob running = machine.running();
        if (running != null && time.isBefore(requireNonNull(running.startedAt()))) {
            close(job.id());
            return;
        }
        if (running != null) {
            close(running.id());
        }
        save(new OpenJob(job.submit(), job.submitted(), machine.change(at), time));
    }

    private void close(String job) {
        machine.change(at);
        machine.remove(job);
        outputs.add(new Output.CloseJob(job));
    }

    private void setCalendar(Event.SetCalendar event) {
        if (isOutdated(event.at(), machine.calendarAt)) {
            return;
        }
        if (!event.calendar().equals(machine.calendar)) {
            machine.change(at);
        }
        if (!machine.isBlank()) {
            machine.calendar = event.calendar();
            machine.calendarAt = event.at();
            outputs.add(Snapshots.save(machine));
        }
    }

    private boolean fits(Terms terms, @Nullable Terms replaced) {
        long work = machine.workMs() + terms.durationMs() - (replaced == null ? 0 : replaced.durationMs());
        int points = machine.curvePoints()
                + terms.curve().points().size()
                - (replaced == null ? 0 : replaced.curve().points().size());
        if (replaced == null && machine.size() >= capacity.jobs()) {
            refuse("machine " + machine.id + " has " + capacity.jobs() + " open jobs, which is the limit");
        } else if (work > Limits.OPEN_WORK.toMillis()) {
            refuse("durationMs would give machine " + machine.id + " over 60 years of open work, which is the limit");
        } else if (points > capacity.curvePoints()) {
            refuse("curve would give the open jobs of machine " + machine.id + " over " + capacity.curvePoints()
                    + " points, which is the limit");
        } else {
            return true;
        }
        return false;
    }

    private void save(OpenJob job) {
        machine.put(job);
        outputs.add(Snapshots.save(job));
    }

    private void refuseUnknown(Event.OfJob event, String consequence) {
        refuse("job " + event.job() + " is not known on machine " + machine.id + "; " + consequence);
    }

    private void refuse(String reason) {
        outputs.add(new Output.Refuse(reason));
    }

    private static Event.Submit withOrigin(Event.Submit submit, @Nullable Instant origin) {
        return new Event.Submit(submit.machine(), submit.job(), submit.terms().withDefaultOrigin(origin), submit.at());
    }

    private static boolean isOutdated(@Nullable Instant event, @Nullable Instant applied) {
        return event != null && applied != null && event.isBefore(applied);
    }
}
