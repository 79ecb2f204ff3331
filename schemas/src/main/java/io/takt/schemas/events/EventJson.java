package io.takt.schemas.events;

import com.fasterxml.jackson.core.JsonGenerator;
import io.takt.core.InvalidInputException;
import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.avro.CalendarPeriod;
import io.takt.schemas.avro.EventType;
import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.avro.MachineCalendar;
import io.takt.schemas.internal.Feed;
import io.takt.schemas.internal.Json;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Events as JSON, with the fields of the Avro schema. Bad input gets an {@link InvalidInputException}. */
public final class EventJson {
    private static final List<String> SHOP_FIELDS = List.of("on", "family", "after", "unbroken", "order", "timesMs");

    private EventJson() {}

    /** Reads one event, plain or in any envelope that the planner takes. */
    public static Event read(byte[] json) {
        return Feed.event(json);
    }

    /** Reads a calendar event, which here needs no type or machine. */
    public static WorkCalendar readCalendar(byte[] json) {
        WorkCalendar calendar = CalendarAvro.read(Feed.calendar(json));
        Limits.checkCalendar(calendar);
        return calendar;
    }

    public static byte[] write(Event event) {
        return Json.write(EventAvro.write(event), (out, record) -> {
            out.writeStringField("type", record.getType().name());
            out.writeStringField(record.getShop() == null ? "machine" : "shop", event.machine());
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
            Json.time(out, "start", record.getStart());
            Json.time(out, "until", record.getUntil());
            for (String field : SHOP_FIELDS) {
                Json.plain(out, field, record.get(field));
            }
        });
    }

    private static void writeTerms(JsonGenerator out, JobEvent record) throws IOException {
        Json.plain(out, "durationMs", record.getDurationMs());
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
}
