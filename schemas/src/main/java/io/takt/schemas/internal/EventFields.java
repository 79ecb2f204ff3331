package io.takt.schemas.internal;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.takt.core.InvalidInputException;
import io.takt.schemas.avro.CalendarOutage;
import io.takt.schemas.avro.CalendarPeriod;
import io.takt.schemas.avro.CostPoint;
import io.takt.schemas.avro.EventType;
import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.avro.MachineCalendar;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import io.takt.schemas.internal.Times.Day;
import io.takt.schemas.internal.Times.Doubt;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Reads the fields of one event, whichever format and envelope they came in. */
final class EventFields {
    private static final List<String> CALENDAR_FIELDS = fields(MachineCalendar.getClassSchema());
    private static final Spelling EVENT = new Spelling(fields(JobEvent.getClassSchema()));
    private static final Spelling SHOP_EVENT = new Spelling(JobEvent.getClassSchema().getFields().stream()
            .map(Schema.Field::name)
            .filter(name -> !List.of("machine", "start", "until", "order", "remainingMs", "eventId")
                    .contains(name))
            .toList());
    private static final Spelling PIN = new Spelling(List.of("start"));
    private static final Spelling PAUSE = new Spelling(List.of("remainingMs"));
    private static final Spelling CALENDAR = new Spelling(CALENDAR_FIELDS);
    private static final Spelling PERIOD = new Spelling(fields(CalendarPeriod.getClassSchema()));
    private static final Set<String> ZONES = Set.copyOf(ZoneId.getAvailableZoneIds());

    private final JsonFields in;
    private final boolean ofShop;
    private final Times times;

    EventFields(JsonNode object, @Nullable ZoneId defaultZone, Consumer<String> assumedUtc) {
        in = new JsonFields(object, "");
        ofShop = Ids.namesShop(object);
        // Takt's own commands send an origin with each job of a file, and a file's dates may truly lie in 1970.
        Doubt doubt = in.has("origin") ? Doubt.PLAIN_NUMBERS : Doubt.TIMESTAMPS_TOO;
        String zone = (in.has("calendar") ? object.get("calendar") : object)
                .path("zone")
                .textValue();
        // A producer's own zone, such as that of a warehouse, is not a time zone.
        boolean named = zone != null && ZONES.contains(zone) && (zone.contains("/") || zone.equals("UTC"));
        times = new Times(named ? ZoneId.of(zone) : defaultZone, doubt, assumedUtc);
    }

    /** The type and the time serve where the event names none. */
    Event event(EventType defaultType, @Nullable Instant defaultAt) {
        (ofShop ? SHOP_EVENT : EVENT).check(in);
        JobEvent record = new JobEvent();
        record.setType(type(defaultType));
        record.setMachine(in.text("machine"));
        record.setJob(in.text("job"));
        Instant at = times.read(in, "at", Day.NONE);
        record.setAt(at == null ? defaultAt : at);
        if (record.getType() == EventType.submit || record.getType() == EventType.reopen) {
            readTerms(record);
        } else if (record.getType() == EventType.pause) {
            PAUSE.check(in);
            record.setRemainingMs(in.whole("remainingMs"));
        } else if (record.getType() == EventType.calendar) {
            record.setCalendar(calendar());
        } else if (record.getType() == EventType.pin) {
            PIN.check(in);
            record.setStart(times.read(in, "start", Day.START));
        } else if (record.getType() == EventType.down) {
            record.setUntil(times.read(in, "until", Day.END));
        }
        if (ofShop) {
            ShopFields.read(in, record);
        }
        return EventAvro.read(record);
    }

    /** The calendar's fields stand in the event itself, or under {@code calendar} as they do in Takt's schema. */
    MachineCalendar calendar() {
        JsonFields calendar = in.has("calendar") ? in.object("calendar") : in;
        CALENDAR.check(calendar);
        if (CALENDAR_FIELDS.stream().noneMatch(calendar::has)) {
            throw new InvalidInputException(
                    "the calendar has no shifts, breaks or outages; to work around the clock, give \"shifts\":[]");
        }
        return new MachineCalendar(
                requireNonNullElse(calendar.text("zone"), "UTC"),
                calendar.objects("shifts", EventFields::period),
                calendar.objects("breaks", EventFields::period),
                calendar.objects("outages", this::outage));
    }

    private EventType type(EventType defaultType) {
        String name = in.text("type");
        try {
            return name == null ? defaultType : EventType.valueOf(name);
        } catch (IllegalArgumentException e) {
            throw in.wrong(
                    "type", "submit, cancel, start, pause, finish, reopen, pin, unpin, calendar, setups, down or up");
        }
    }

    private void readTerms(JobEvent record) {
        record.setDurationMs(in.whole("durationMs"));
        record.setRelease(times.read(in, "release", Day.START));
        record.setDue(times.read(in, "due", Day.END));
        record.setTardinessWeight(in.number("tardinessWeight"));
        record.setCompletionWeight(in.number("completionWeight"));
        record.setExponent(in.number("exponent"));
        record.setOrigin(times.read(in, "origin", Day.START));
        record.setLateFee(in.number("lateFee"));
        record.setCurve(in.objects(
                "curve",
                point -> new CostPoint(
                        point.required("time", times.read(point, "time", Day.END)), point.requiredNumber("cost"))));
        if (record.getDue() == null && requireNonNullElse(record.getTardinessWeight(), 0.0) > 0) {
            Spelling.checkForDue(in, "tardinessWeight");
        } else if (record.getDue() == null && requireNonNullElse(record.getLateFee(), 0.0) > 0) {
            Spelling.checkForDue(in, "lateFee");
        }
    }

    private CalendarOutage outage(JsonFields outage) {
        CalendarOutage record = new CalendarOutage();
        record.setStart(outage.required("start", times.read(outage, "start", Day.START)));
        record.setEnd(times.read(outage, "end", Day.END));
        return record;
    }

    private static CalendarPeriod period(JsonFields in) {
        PERIOD.check(in);
        if (in.has("day")) {
            throw in.wrong("day", "given as a list named days");
        }
        return new CalendarPeriod(List.copyOf(in.texts("days")), in.requiredText("start"), in.requiredText("end"));
    }

    /** Only the fields of the first release: producers may already use names like the later ones for their own. */
    private static List<String> fields(Schema schema) {
        return schema.getFields().stream()
                .takeWhile(field -> field.getProp("since") == null)
                .map(Schema.Field::name)
                .toList();
    }
}
