package io.takt.schemas.events;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.takt.core.Curve;
import io.takt.core.InvalidInputException;
import io.takt.schemas.avro.CostPoint;
import io.takt.schemas.avro.EventType;
import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.internal.ShopAvro;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Events to and from Avro. JSON comes through here too, so both forms share their defaults and checks. */
public final class EventAvro {
    private static final Map<Class<? extends Event>, EventType> TYPES = Map.ofEntries(
            Map.entry(Event.Submit.class, EventType.submit),
            Map.entry(Event.Reopen.class, EventType.reopen),
            Map.entry(Event.Cancel.class, EventType.cancel),
            Map.entry(Event.Start.class, EventType.start),
            Map.entry(Event.Pause.class, EventType.pause),
            Map.entry(Event.Finish.class, EventType.finish),
            Map.entry(Event.Pin.class, EventType.pin),
            Map.entry(Event.Unpin.class, EventType.unpin),
            Map.entry(Event.SetCalendar.class, EventType.calendar),
            Map.entry(Event.SetChangeovers.class, EventType.setups),
            Map.entry(Event.Down.class, EventType.down),
            Map.entry(Event.Up.class, EventType.up));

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
        } else if (event instanceof Event.Pin pin) {
            record.setStart(pin.start());
        } else if (event instanceof Event.Down down) {
            record.setUntil(down.until());
        }
        ShopAvro.write(event, record);
        return record;
    }

    public static EventType type(Event event) {
        return requireNonNull(TYPES.get(event.getClass()));
    }

    /** Refuses a missing or invalid field with an {@link InvalidInputException} that names it. */
    public static Event read(JobEvent record) {
        String machine = name(record);
        Instant at = record.getAt();
        return switch (record.getType()) {
            case submit -> new Event.Submit(machine, job(record), terms(record), at);
            case reopen -> new Event.Reopen(machine, job(record), terms(record), at);
            case pause -> new Event.Pause(machine, job(record), record.getRemainingMs(), at);
            case cancel -> new Event.Cancel(machine, job(record), at);
            case start -> new Event.Start(machine, job(record), at, ShopAvro.machine(record));
            case finish -> new Event.Finish(machine, job(record), at, ShopAvro.machine(record));
            case pin -> new Event.Pin(machine, job(record), ShopAvro.machine(record), record.getStart(), at);
            case unpin -> new Event.Unpin(machine, job(record), at);
            case down -> new Event.Down(machine, ShopAvro.machine(record), record.getUntil(), at);
            case up -> new Event.Up(machine, ShopAvro.machine(record), at);
            case setups -> changeovers(machine, record);
            case calendar ->
                new Event.SetCalendar(
                        machine,
                        CalendarAvro.read(required("calendar", record.getCalendar())),
                        at,
                        ShopAvro.machine(record));
        };
    }

    private static String name(JobEvent record) {
        if (!ShopAvro.isOfShop(record)) {
            return required("machine", record.getMachine()).toString();
        }
        Limits.checkId("shop", record.getShop().toString());
        return record.getShop().toString();
    }

    private static Event changeovers(String shop, JobEvent record) {
        if (!ShopAvro.isOfShop(record)) {
            throw new InvalidInputException(
                    "type is setups, which only a shop has; name it under shop instead of machine");
        }
        return new Event.SetChangeovers(
                shop,
                ShopAvro.machine(record),
                record.getTimesMs() == null ? null : ShopAvro.readTable(record.getTimesMs()),
                ShopAvro.text(record.getFamily()),
                record.getAt());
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
        Step step = ShopAvro.isOfShop(record) ? ShopAvro.step(record, !priced && !hasDue) : null;
        return new Terms(
                step == null ? required("durationMs", record.getDurationMs()) : 0,
                record.getRelease(),
                record.getDue(),
                requireNonNullElse(record.getTardinessWeight(), !priced && hasDue ? 1.0 : 0.0),
                requireNonNullElse(record.getCompletionWeight(), !priced && !hasDue ? 1.0 : 0.0),
                requireNonNullElse(record.getExponent(), 1.0),
                record.getOrigin(),
                requireNonNullElse(record.getLateFee(), 0.0),
                curve(record.getCurve()),
                step);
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
