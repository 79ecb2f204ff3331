package io.takt.schemas.events;

import static java.util.Objects.requireNonNullElse;

import io.takt.core.Curve;
import io.takt.core.InvalidInputException;
import io.takt.schemas.avro.CostPoint;
import io.takt.schemas.avro.EventType;
import io.takt.schemas.avro.JobEvent;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Events to and from Avro. JSON comes through here too, so both forms share their defaults and checks. */
public final class EventAvro {
    private EventAvro() {}

    public static JobEvent write(Event event) {
        JobEvent record = new JobEvent();
        record.setType(type(event));
        record.setMachine(event.machine());
        record.setAt(event.at());
        record.setCurve(List.of());
        if (event instanceof Event.OfJob ofJob) {
            record.setJob(ofJob.job());
        }
        if (event instanceof Event.WithTerms submit) {
            write(submit.terms(), record);
        } else if (event instanceof Event.Pause pause) {
            record.setRemainingMs(pause.remainingMs());
        } else if (event instanceof Event.SetCalendar change) {
            record.setCalendar(CalendarAvro.write(change.calendar()));
        }
        return record;
    }

    public static EventType type(Event event) {
        if (event instanceof Event.Submit) {
            return EventType.submit;
        } else if (event instanceof Event.Start) {
            return EventType.start;
        } else if (event instanceof Event.Finish) {
            return EventType.finish;
        } else if (event instanceof Event.Pause) {
            return EventType.pause;
        } else if (event instanceof Event.Reopen) {
            return EventType.reopen;
        }
        return event instanceof Event.Cancel ? EventType.cancel : EventType.calendar;
    }

    /** Refuses a missing or invalid field with an {@link InvalidInputException} that names it. */
    public static Event read(JobEvent record) {
        String machine = required("machine", record.getMachine()).toString();
        Instant at = record.getAt();
        return switch (record.getType()) {
            case submit -> new Event.Submit(machine, job(record), terms(record), at);
            case reopen -> new Event.Reopen(machine, job(record), terms(record), at);
            case pause -> new Event.Pause(machine, job(record), record.getRemainingMs(), at);
            case cancel -> new Event.Cancel(machine, job(record), at);
            case start -> new Event.Start(machine, job(record), at);
            case finish -> new Event.Finish(machine, job(record), at);
            case calendar ->
                new Event.SetCalendar(machine, CalendarAvro.read(required("calendar", record.getCalendar())), at);
        };
    }

    private static void write(Terms terms, JobEvent record) {
        record.setDurationMs(terms.durationMs());
        record.setRelease(terms.release());
        record.setDue(terms.due());
        record.setTardinessWeight(terms.tardinessWeight());
        record.setCompletionWeight(terms.completionWeight() == 0 ? null : terms.completionWeight());
        record.setExponent(terms.exponent() == 1 ? null : terms.exponent());
        record.setOrigin(terms.origin());
        record.setLateFee(terms.lateFee() == 0 ? null : terms.lateFee());
        if (!terms.curve().points().isEmpty()) {
            record.setCurve(terms.curve().points().stream()
                    .map(point -> new CostPoint(Instant.ofEpochMilli((long) point.time()), point.cost()))
                    .toList());
        }
    }

    private static Terms terms(JobEvent record) {
        boolean priced = record.getTardinessWeight() != null
                || record.getCompletionWeight() != null
                || record.getLateFee() != null
                || !record.getCurve().isEmpty();
        boolean hasDue = record.getDue() != null;
        return new Terms(
                required("durationMs", record.getDurationMs()),
                record.getRelease(),
                record.getDue(),
                requireNonNullElse(record.getTardinessWeight(), !priced && hasDue ? 1.0 : 0.0),
                requireNonNullElse(record.getCompletionWeight(), !priced && !hasDue ? 1.0 : 0.0),
                requireNonNullElse(record.getExponent(), 1.0),
                record.getOrigin(),
                requireNonNullElse(record.getLateFee(), 0.0),
                curve(record.getCurve()));
    }

    private static Curve curve(List<CostPoint> points) {
        if (points.isEmpty()) {
            return Curve.NONE;
        }
        return new Curve(points.stream()
                .map(point -> new Curve.Point((double) point.getTime().toEpochMilli(), point.getCost()))
                .toList());
    }

    private static String job(JobEvent record) {
        return required("job", record.getJob()).toString();
    }

    private static <T> T required(String field, @Nullable T value) {
        if (value == null) {
            throw new InvalidInputException(field + " is missing");
        }
        return value;
    }
}
