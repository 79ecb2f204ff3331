package io.takt.streams.planner.rules.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.takt.schemas.avro.internal.MarkKind;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Step;
import io.takt.schemas.internal.Status;
import io.takt.streams.planner.rules.Capacity;
import io.takt.streams.planner.rules.Moment;
import io.takt.streams.planner.rules.Policy;
import io.takt.streams.planner.rules.internal.JobProgress.Phase;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What events do to a shop's jobs. An event only adds to a {@link History}. The job's state is then worked out from that
 * history again, and so is the state of any job whose run it ends or no longer ends.
 */
final class Lifecycle {
    private final ShopState shop;
    private final Policy policy;
    private final Room room;
    private final Function<String, History> remembered;
    private final Moment at;
    private final List<Effect> effects;

    Lifecycle(
            ShopState shop,
            Policy policy,
            Capacity capacity,
            Function<String, History> remembered,
            Moment at,
            List<Effect> effects) {
        this.shop = shop;
        this.policy = policy;
        this.room = new Room(shop, capacity);
        this.remembered = remembered;
        this.at = at;
        this.effects = effects;
    }

    Effect.Verdict apply(Event event, Stamp stamp) {
        String noRoom = room.forMachines(event);
        if (noRoom != null) {
            return Verdicts.rejected(noRoom);
        }
        long changes = shop.changes;
        Effect.Verdict explained =
                event instanceof Event.OfJob ofJob ? applyToJob(ofJob, stamp) : applyToMachines(event, stamp);
        if (explained != null) {
            return explained;
        }
        return shop.changes == changes ? Verdicts.UNCHANGED : Verdicts.APPLIED;
    }

    void assumeStart(OpenJob job, MachineState machine, long time) {
        assume(job, MarkKind.START, machine, time);
    }

    void assumeFinish(OpenJob job, MachineState machine, long time, String because) {
        assume(job, MarkKind.CLOSE, machine, time);
        String reason = "job " + job.id() + " counts as finished at " + Instant.ofEpochMilli(time) + ", " + because;
        effects.add(new Effect.Implied(job.id(), Status.CLOSED, reason));
    }

    /** The plan knew of the job's events and the machine's starts, so what it assumes comes after them. */
    private void assume(OpenJob job, MarkKind kind, MachineState machine, long time) {
        Stamp stamp = Stamp.at(time).orJustAfter(machine.starts.last());
        for (Mark mark : job.history().marks()) {
            stamp = stamp.orJustAfter(mark.stamp());
        }
        Mark mark = new Mark(kind, stamp).movedTo(job.terms().step() == null ? null : machine.name);
        settle(job.id(), job.history(), progress(job.id(), job.history().with(mark)));
    }

    private Effect.@Nullable Verdict applyToMachines(Event event, Stamp stamp) {
        long changes = shop.changes;
        Effect.Verdict verdict = new MachineEvents(shop, room, at, effects).apply(event, stamp);
        if (shop.changes > changes) {
            // The work that a job did before a pause depends on the calendar.
            shop.jobs().stream()
                    .filter(job -> job.history().marks().size() > 1)
                    .map(OpenJob::id)
                    .toList()
                    .forEach(this::review);
        }
        return verdict;
    }

    private Effect.@Nullable Verdict applyToJob(Event.OfJob event, Stamp stamp) {
        String id = event.job();
        OpenJob open = shop.job(id);
        History before = open == null ? historyOfAbsent(id) : open.history();
        JobProgress progress = progress(id, with(event, stamp, before));
        String refusal = progress.isOpen() ? room.forJob(id, progress, open) : null;
        if (refusal == null && open != null && event instanceof Event.Pin) {
            refusal = new PinCheck(shop, room, policy, at.now()).refusal(open, updated(progress, open), stamp);
        }
        if (refusal != null) {
            return Verdicts.rejected(refusal);
        }
        Phase was = open != null || before.marks().isEmpty()
                ? Phase.WAITING
                : progress(id, before).phase();
        if (open != null && progress.phase() == Phase.CLOSED) {
            shop.arrivals.ended(id, overrun(open, event, stamp), policy, at.now());
        }
        settle(id, before, progress);
        if (progress.phase() == Phase.SUPERSEDED && was != Phase.SUPERSEDED) {
            effects.add(Verdicts.superseded(id, progress, shop));
        }
        return Verdicts.explain(event, stamp, before, was, progress);
    }

    /** The real work of the job's last run, as a multiple of the planned. */
    private double overrun(OpenJob job, Event event, Stamp end) {
        Instant started = job.startedAt();
        if (event instanceof Event.Cancel) {
            return 0;
        }
        if (started == null || job.terms().durationMs() == 0) {
            return 1;
        }
        return Math.max(1, shop.machine(job.on()).workBetween(started, end.instant()))
                / (double) job.terms().durationMs();
    }

    private History with(Event.OfJob event, Stamp stamp, History before) {
        Mark mark = Mark.of(event, stamp);
        Step known = before.terms() == null ? null : before.terms().step();
        if (mark != null
                && mark.on() == null
                && known != null
                && (event instanceof Event.Start || event instanceof Event.Finish)) {
            mark = mark.movedTo(machineMeant(event.job(), mark, before, known));
        }
        History after = mark == null ? before : before.with(mark);
        if (!(event instanceof Event.WithTerms submit)) {
            return after;
        }
        Step step = submit.terms().step();
        after = after.with(submit.terms(), stamp);
        return step == null || before.isSubmitted() ? after : after.withStartsOn(firstMachine(step));
    }

    /** For an event that names none: where its earlier copy put the job, where it runs, or where it is planned. */
    private String machineMeant(String id, Mark mark, History history, Step step) {
        OpenJob open = shop.job(id);
        return history.marks().stream()
                .filter(mark::repeats)
                .flatMap(earlier -> Stream.ofNullable(earlier.on()))
                .findFirst()
                .or(() -> Optional.ofNullable(open == null ? null : open.on()))
                .or(() -> Optional.ofNullable(open == null ? null : open.pin()).map(Mark::on))
                .or(() -> Optional.ofNullable(shop.standing.order().machineOf(id))
                        .filter(step.durationsMs()::containsKey))
                .orElseGet(() -> firstMachine(step));
    }

    private static String firstMachine(Step step) {
        return step.durationsMs().keySet().iterator().next();
    }

    /** Stores a job's progress, then that of each job whose run its starts now end, or no longer do. */
    private void settle(String id, History before, JobProgress progress) {
        List<RecentStarts.Start> affected = new ArrayList<>(1);
        for (Mark mark : progress.history().marks()) {
            if (mark.kind() != MarkKind.START && (mark.kind() != MarkKind.CLOSE || mark.on() == null)) {
                continue;
            }
            RecentStarts.Start start = progress.asStart(mark);
            if (start == null && !shop.hasMachine(requireNonNullElse(mark.on(), shop.id))) {
                continue;
            }
            MachineState machine = shop.machine(mark.on());
            String family = machine.family();
            if (start == null ? machine.starts.remove(id, mark.stamp()) : machine.starts.add(start)) {
                RecentStarts.Start previous = machine.starts.before(mark.stamp());
                // The last job to start is open unless an event closed it, and then no start can change that.
                boolean wasLast = machine.starts.last().equals(mark.stamp());
                if (previous != null && !previous.job().equals(id) && (!wasLast || shop.holds(previous.job()))) {
                    affected.add(previous);
                }
                if (shop.isBlank() || !Objects.equals(family, machine.family())) {
                    shop.change(at);
                }
                effects.add(new Effect.SaveStarts(machine.name));
            }
        }
        store(id, before, progress);
        affected.forEach(start -> review(start.job()));
        // Last, so that no follower is saved as running on a machine that it has just lost.
        if (progress.isOpen() || progress.phase() != Phase.WAITING) {
            tellFollowers(id);
        }
    }

    /** Works a job out again, after a change to the other jobs' starts or to the calendar. */
    private void review(String id) {
        OpenJob open = shop.job(id);
        History history = open == null ? historyOfAbsent(id) : open.history();
        JobProgress progress = progress(id, history);
        boolean returns = open == null && progress.isOpen();
        String noRoom = returns ? room.forJob(id, progress, null) : null;
        if (noRoom != null) {
            effects.add(
                    new Effect.Implied(id, Status.CLOSED, "job " + id + " is not over, but cannot return: " + noRoom));
            return;
        }
        store(id, history, progress);
        if (returns) {
            effects.add(Verdicts.returned(id));
        } else if (open != null && !progress.isOpen()) {
            effects.add(Verdicts.superseded(id, progress, shop));
        }
    }

    private void store(String id, History before, JobProgress progress) {
        OpenJob open = shop.job(id);
        if (!progress.isOpen()) {
            if (open != null) {
                remove(open);
            }
            if (open != null || !progress.history().equals(before)) {
                effects.add(
                        new Effect.Remember(id, progress.history(), open != null, progress.phase() != Phase.WAITING));
            }
        } else if (open == null) {
            long change = shop.change(at);
            OpenJob job = progress.asOpenJob(unknown(progress, null), change, change);
            save(job);
            if (!before.isSubmitted()) {
                Instant submitted =
                        Instant.ofEpochMilli(job.history().termsStamp().time());
                shop.arrivals.add(job, shop.id, Times.earlier(submitted, at.now()), policy);
            }
        } else {
            OpenJob same = updated(progress, open);
            if (!same.plansLike(open)) {
                save(same.with(same.unknown(), shop.change(at)));
            } else if (!same.equals(open)) {
                save(same);
            }
        }
        if (open != null && progress.phase() != Phase.RUNNING) {
            noteFreeMachine(open, progress);
        }
    }

    private OpenJob updated(JobProgress progress, OpenJob open) {
        return progress.asOpenJob(unknown(progress, open), open.submitted(), open.changed());
    }

    /** A predecessor that was known stays so, even once its id is forgotten. */
    private List<String> unknown(JobProgress progress, @Nullable OpenJob open) {
        Step step = progress.terms().step();
        if (step == null) {
            return List.of();
        } else if (open != null && open.after().equals(step.after())) {
            return open.unknown();
        }
        return step.after().stream()
                .filter(earlier -> (open != null && open.after().contains(earlier))
                        ? open.unknown().contains(earlier)
                        : !shop.holds(earlier)
                                && progress(earlier, historyOfAbsent(earlier)).phase() == Phase.WAITING)
                .toList();
    }

    private void tellFollowers(String id) {
        for (String follower : List.copyOf(shop.followers.of(id))) {
            OpenJob job = requireNonNull(shop.job(follower));
            if (job.unknown().contains(id)) {
                save(job.with(
                        job.unknown().stream()
                                .filter(other -> !other.equals(id))
                                .toList(),
                        shop.change(at)));
            }
        }
    }

    private void noteFreeMachine(OpenJob was, JobProgress now) {
        String name = now.lastMachine();
        MachineState machine = name == null || (was.on() == null && now.isOpen()) ? null : shop.machine(name);
        if (machine != null && machine.running == null && shop.table(machine).pairs() > 0) {
            beginChangeover(
                    machine,
                    shop.waitingAt(shop.nextOn(machine.name, 0)),
                    now.since().time());
        }
    }

    /** Notes that the machine has been free for this job, if any, since a time. */
    void beginChangeover(MachineState machine, @Nullable OpenJob next, long time) {
        machine.upcoming = next == null ? null : new MachineState.Upcoming(next.id(), time);
        effects.add(new Effect.SaveStarts(machine.name));
    }

    private void save(OpenJob job) {
        shop.put(job);
        effects.add(new Effect.SaveJob(job));
    }

    private void remove(OpenJob job) {
        shop.change(at);
        shop.remove(job.id());
        // A job that no plan held leaves no gap in the stored order, and a restart must still know that a plan is owed.
        if (job.submitted() > shop.standing.planned() || job.terms().step() != null) {
            effects.add(new Effect.SaveStarts(
                    job.durationsMs(shop.id).keySet().iterator().next()));
        }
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
        return new JobProgress(id, history, shop);
    }
}
