package io.takt.streams.planner.rules;

import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.avro.StoredJob;
import io.takt.schemas.avro.StoredMachine;
import io.takt.schemas.avro.StoredRequest;
import io.takt.schemas.avro.StoredTerms;
import io.takt.schemas.events.CalendarAvro;
import io.takt.schemas.events.CurveAvro;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Terms;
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
public final class Snapshots {
    private Snapshots() {}

    static Output.SaveJob save(OpenJob job) {
        StoredJob stored = new StoredJob(
                job.id(),
                millis(job.submit().at()),
                write(job.terms()),
                job.submitted(),
                job.changed(),
                millis(job.startedAt()));
        return new Output.SaveJob(job.id(), stored);
    }

    static Output.SaveMachine save(Machine machine) {
        Standing standing = machine.standing;
        Standing.Request request = standing.request();
        List<Long> order = new ArrayList<>(standing.order().size());
        for (String id : standing.order()) {
            OpenJob job = machine.job(id);
            if (job != null) {
                order.add(job.submitted());
            }
        }
        return new Output.SaveMachine(new StoredMachine(
                machine.calendar.equals(WorkCalendar.ALWAYS) ? null : CalendarAvro.write(machine.calendar),
                millis(machine.calendarAt),
                machine.changes,
                standing.planned(),
                standing.settled(),
                order,
                standing.revision(),
                standing.plannedAt().toEpochMilli(),
                standing.isFinal(),
                machine.nextMove.equals(Instant.MAX) ? null : millis(machine.nextMove),
                request == null ? null : new StoredRequest(request.revision(), request.changes(), request.attempts())));
    }

    /** Rebuilds a machine. Changes that its last plan does not cover open a window again. */
    public static Machine restore(String id, StoredMachine stored, List<StoredJob> jobs, Moment at) {
        Instant plannedAt = Instant.ofEpochMilli(stored.getPlannedAt());
        Machine machine = new Machine(id, stored.getRevision(), plannedAt);
        machine.calendar = CalendarAvro.read(stored.getCalendar());
        machine.calendarAt = instant(stored.getCalendarAt());
        machine.changes = stored.getChanges();
        Map<Long, String> ids = new HashMap<>();
        jobs.stream().sorted(Comparator.comparingLong(StoredJob::getSubmitted)).forEach(job -> {
            Event.Submit submit =
                    new Event.Submit(id, job.getJob().toString(), read(job.getTerms()), instant(job.getAt()));
            machine.put(new OpenJob(submit, job.getSubmitted(), job.getChanged(), instant(job.getStartedAt())));
            machine.changes = Math.max(machine.changes, job.getChanged());
            ids.put(job.getSubmitted(), submit.job());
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
                millis(terms.release()),
                millis(terms.due()),
                terms.tardinessWeight(),
                terms.completionWeight(),
                terms.exponent(),
                millis(terms.origin()),
                terms.lateFee(),
                CurveAvro.write(terms.curve()));
    }

    public static Terms read(StoredTerms terms) {
        return new Terms(
                terms.getDurationMs(),
                instant(terms.getRelease()),
                instant(terms.getDue()),
                terms.getTardinessWeight(),
                terms.getCompletionWeight(),
                terms.getExponent(),
                instant(terms.getOrigin()),
                terms.getLateFee(),
                CurveAvro.read(terms.getCurve()));
    }

    private static @Nullable Long millis(@Nullable Instant time) {
        return time == null ? null : time.toEpochMilli();
    }

    private static @Nullable Instant instant(@Nullable Long millis) {
        return millis == null ? null : Instant.ofEpochMilli(millis);
    }
}
