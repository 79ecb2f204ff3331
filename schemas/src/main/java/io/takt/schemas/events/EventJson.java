package io.takt.schemas.events;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import io.takt.core.InvalidInputException;
import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.avro.CalendarOutage;
import io.takt.schemas.avro.CalendarPeriod;
import io.takt.schemas.avro.CostPoint;
import io.takt.schemas.avro.EventType;
import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.avro.MachineCalendar;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Events as plain JSON, with the fields of the Avro schema. Bad input gets an {@link InvalidInputException}. */
public final class EventJson {
    private static final Set<String> EVENT_FIELDS = fields(JobEvent.getClassSchema());
    private static final Set<String> CALENDAR_FIELDS = fields(MachineCalendar.getClassSchema());
    private static final Set<String> PERIOD_FIELDS = Set.of("days", "start", "end");

    private EventJson() {}

    public static Event read(byte[] json) {
        JsonFields in = Json.parse(json);
        in.refuseMisspellings(EVENT_FIELDS);
        JobEvent record = new JobEvent();
        record.setType(type(in));
        record.setMachine(in.text("machine"));
        record.setJob(in.text("job"));
        record.setAt(in.time("at"));
        if (record.getType() == EventType.submit || record.getType() == EventType.reopen) {
            readTerms(in, record);
        } else if (record.getType() == EventType.pause) {
            in.refuseMisspellings(Set.of("remainingMs"));
            record.setRemainingMs(in.whole("remainingMs"));
        } else if (record.getType() == EventType.calendar) {
            record.setCalendar(calendar(in));
        }
        return EventAvro.read(record);
    }

    /** Reads a calendar event, which here needs no type or machine. */
    public static WorkCalendar readCalendar(byte[] json) {
        WorkCalendar calendar = CalendarAvro.read(calendar(Json.parse(json)));
        Limits.checkCalendar(calendar);
        return calendar;
    }

    public static byte[] write(Event event) {
        return Json.write(EventAvro.write(event), (out, record) -> {
            out.writeStringField("type", record.getType().name());
            out.writeStringField("machine", event.machine());
            if (record.getJob() != null) {
                out.writeStringField("job", record.getJob().toString());
            }
            Json.time(out, "at", record.getAt());
            if (event instanceof Event.WithTerms) {
                writeTerms(out, record);
            } else if (record.getRemainingMs() != null) {
                out.writeNumberField("remainingMs", record.getRemainingMs());
            } else if (record.getType() == EventType.calendar) {
                writeCalendar(out, record.getCalendar());
            }
        });
    }

    private static EventType type(JsonFields in) {
        try {
            return EventType.valueOf(requireNonNullElse(in.text("type"), "submit"));
        } catch (IllegalArgumentException e) {
            throw in.wrong("type", "submit, cancel, start, pause, finish, reopen or calendar");
        }
    }

    private static void readTerms(JsonFields in, JobEvent record) {
        record.setDurationMs(in.whole("durationMs"));
        record.setRelease(in.time("release"));
        record.setDue(in.time("due"));
        record.setTardinessWeight(in.number("tardinessWeight"));
        record.setCompletionWeight(in.number("completionWeight"));
        record.setExponent(in.number("exponent"));
        record.setOrigin(in.time("origin"));
        record.setLateFee(in.number("lateFee"));
        record.setCurve(
                in.objects("curve", point -> new CostPoint(point.requiredTime("time"), point.requiredNumber("cost"))));
    }

    /** The calendar's fields stand in the event itself, or under {@code calendar} as they do in Avro. */
    private static MachineCalendar calendar(JsonFields event) {
        JsonFields in = event.has("calendar") ? event.object("calendar") : event;
        in.refuseMisspellings(CALENDAR_FIELDS);
        if (CALENDAR_FIELDS.stream().noneMatch(in::has)) {
            throw new InvalidInputException(
                    "the calendar has no shifts, breaks or outages; to work around the clock, give \"shifts\":[]");
        }
        return new MachineCalendar(
                requireNonNullElse(in.text("zone"), "UTC"),
                in.objects("shifts", EventJson::period),
                in.objects("breaks", EventJson::period),
                in.objects("outages", outage -> {
                    CalendarOutage record = new CalendarOutage();
                    record.setStart(outage.requiredTime("start"));
                    record.setEnd(outage.time("end"));
                    return record;
                }));
    }

    private static CalendarPeriod period(JsonFields in) {
        in.refuseMisspellings(PERIOD_FIELDS);
        if (in.has("day")) {
            throw in.wrong("day", "given as a list named days");
        }
        return new CalendarPeriod(List.copyOf(in.texts("days")), in.requiredText("start"), in.requiredText("end"));
    }

    private static void writeTerms(JsonGenerator out, JobEvent record) throws IOException {
        out.writeNumberField("durationMs", record.getDurationMs());
        Json.time(out, "release", record.getRelease());
        Json.time(out, "due", record.getDue());
        writeIfGiven(out, "tardinessWeight", record.getTardinessWeight());
        writeIfGiven(out, "completionWeight", record.getCompletionWeight());
        writeIfGiven(out, "exponent", record.getExponent());
        Json.time(out, "origin", record.getOrigin());
        writeIfGiven(out, "lateFee", record.getLateFee());
        if (!record.getCurve().isEmpty()) {
            Json.list(out, "curve", record.getCurve(), (item, point) -> {
                Json.time(item, "time", point.getTime());
                Json.number(item, "cost", point.getCost());
            });
        }
    }

    private static void writeCalendar(JsonGenerator out, MachineCalendar calendar) throws IOException {
        out.writeStringField("zone", calendar.getZone().toString());
        Json.list(out, "shifts", calendar.getShifts(), EventJson::writePeriod);
        Json.list(out, "breaks", calendar.getBreaks(), EventJson::writePeriod);
        Json.list(out, "outages", calendar.getOutages(), (item, outage) -> {
            Json.time(item, "start", outage.getStart());
            Json.time(item, "end", outage.getEnd());
        });
    }

    private static void writePeriod(JsonGenerator out, CalendarPeriod period) throws IOException {
        out.writeArrayFieldStart("days");
        for (CharSequence day : period.getDays()) {
            out.writeString(day.toString());
        }
        out.writeEndArray();
        out.writeStringField("start", period.getStart().toString());
        out.writeStringField("end", period.getEnd().toString());
    }

    private static void writeIfGiven(JsonGenerator out, String field, @Nullable Double value) throws IOException {
        if (value != null) {
            Json.number(out, field, value);
        }
    }

    /** Only the fields of the first release: producers may already use names like the later ones for their own. */
    private static Set<String> fields(Schema schema) {
        return schema.getFields().stream()
                .takeWhile(field -> field.getProp("since") == null)
                .map(Schema.Field::name)
                .collect(Collectors.toUnmodifiableSet());
    }
}
