package io.takt.streams.planner.rules.internal;

import static java.util.Objects.requireNonNull;

import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.avro.StoredJob;
import io.takt.schemas.avro.StoredMachine;
import io.takt.schemas.avro.StoredRequest;
import io.takt.schemas.avro.StoredTerms;
import io.takt.schemas.avro.internal.StoredStamp;
import io.takt.schemas.avro.internal.StoredStarts;
import io.takt.schemas.events.CalendarAvro;
import io.takt.schemas.events.CurveAvro;
import io.takt.schemas.events.Terms;
import io.takt.streams.planner.rules.Moment;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A machine as stored: one record for each job, and one for the rest. An event then writes only its own job, and no
 * record nears Kafka's size limit.
 */
public final class StoredState {
    private StoredState() {}

    public static StoredJob write(OpenJob job) {
        History history = job.history();
        StoredTerms terms = write(requireNonNull(history.terms()));
        terms.setOrigin(Times.millis(job.terms().origin()));
        return new StoredJob(
                job.id(),
                history.termsStamp().time(),
                terms,
                job.submitted(),
                job.changed(),
                Times.millis(job.startedAt()),
                StoredHistories.write(history, null));
    }

    public static StoredStarts starts(MachineState machine) {
        List<CharSequence> jobs = new ArrayList<>();
        List<StoredStamp> stamps = new ArrayList<>();
        for (RecentStarts.Start start : machine.starts.entries()) {
            jobs.add(start.job());
            stamps.add(StoredHistories.write(start.stamp()));
        }
        return new StoredStarts(machine.changes, jobs, stamps);
    }

    static Effect.SaveMachine save(MachineState machine) {
        Standing standing = machine.standing;
        Standing.Request request = standing.request();
        List<Long> order = new ArrayList<>(standing.order().size());
        for (String id : standing.order()) {
            OpenJob job = machine.job(id);
            if (job != null) {
                order.add(job.submitted());
            }
        }
        return new Effect.SaveMachine(new StoredMachine(
                machine.calendar.equals(WorkCalendar.ALWAYS) ? null : CalendarAvro.write(machine.calendar),
                null,
                machine.changes,
                standing.planned(),
                standing.settled(),
                order,
                standing.revision(),
                standing.plannedAt().toEpochMilli(),
                standing.isFinal(),
                machine.nextMove.equals(Instant.MAX) ? null : Times.millis(machine.nextMove),
                request == null ? null : new StoredRequest(request.revision(), request.changes(), request.attempts()),
                StoredHistories.write(machine.calendarStamp)));
    }

    /** Rebuilds a machine. Changes that its last plan does not cover open a window again. */
    public static MachineState restore(
            String id, StoredMachine stored, @Nullable StoredStarts starts, List<StoredJob> jobs, Moment at) {
        Instant plannedAt = Instant.ofEpochMilli(stored.getPlannedAt());
        MachineState machine = new MachineState(id, stored.getRevision(), plannedAt);
        machine.calendar = CalendarAvro.read(stored.getCalendar());
        machine.calendarStamp = StoredHistories.calendarStamp(stored);
        machine.changes = stored.getChanges();
        if (starts != null) {
            machine.changes = Math.max(machine.changes, starts.getChanges());
            for (int index = 0; index < starts.getJobs().size(); index++) {
                machine.starts.add(
                        starts.getJobs().get(index).toString(),
                        StoredHistories.read(starts.getStamps().get(index)));
            }
        }
        Map<Long, String> ids = new HashMap<>();
        jobs.stream().sorted(Comparator.comparingLong(StoredJob::getSubmitted)).forEach(job -> {
            String name = job.getJob().toString();
            JobProgress progress = new JobProgress(
                    name, StoredHistories.read(job, stored.getPlannedAt()), machine.starts, machine.calendar);
            machine.put(progress.asOpenJob(job.getSubmitted(), job.getChanged()));
            if (progress.runningSince() != null) {
                machine.starts.add(name, progress.runningSince());
            }
            machine.changes = Math.max(machine.changes, job.getChanged());
            ids.put(job.getSubmitted(), name);
        });
        StoredRequest request = stored.getRequest();
        machine.standing = new Standing(
                stored.getRevision(),
                plannedAt,
                stored.getFinal$(),
                stored.getPlanned(),
                stored.getSettled(),
                stored.getOrder().stream()
                        .map(ids::get)
                        .filter(Objects::nonNull)
                        .toList(),
                request == null
                        ? null
                        : new Standing.Request(request.getRevision(), request.getChanges(), request.getAttempts()));
        // A job that closed after the plan leaves no record, only a number in the order that nothing answers to.
        if (machine.standing.order().size() < stored.getOrder().size()) {
            machine.changes++;
        }
        machine.windowOpened = at.tick();
        machine.lastHeard = at.tick();
        machine.nextMove = stored.getNextMove() == null ? Instant.MAX : Instant.ofEpochMilli(stored.getNextMove());
        return machine;
    }

    public static StoredTerms write(Terms terms) {
        return new StoredTerms(
                terms.durationMs(),
                Times.millis(terms.release()),
                Times.millis(terms.due()),
                terms.tardinessWeight(),
                terms.completionWeight(),
                terms.exponent(),
                Times.millis(terms.origin()),
                terms.lateFee(),
                CurveAvro.write(terms.curve()));
    }

    public static Terms read(StoredTerms terms) {
        return new Terms(
                terms.getDurationMs(),
                Times.instant(terms.getRelease()),
                Times.instant(terms.getDue()),
                terms.getTardinessWeight(),
                terms.getCompletionWeight(),
                terms.getExponent(),
                Times.instant(terms.getOrigin()),
                terms.getLateFee(),
                CurveAvro.read(terms.getCurve()));
    }
}
