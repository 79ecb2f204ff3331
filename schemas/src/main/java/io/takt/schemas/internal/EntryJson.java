package io.takt.schemas.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import io.takt.schemas.events.Plan;
import java.io.IOException;

/** One job of a plan or a quote, as JSON. */
public final class EntryJson {
    private EntryJson() {}

    public static String kind(Plan.Pin pin) {
        return pin.start() == null ? "next" : "start";
    }

    public static void write(JsonGenerator out, Plan.Entry entry) throws IOException {
        out.writeStringField("job", entry.job());
        Json.time(out, "start", entry.start());
        Json.time(out, "end", entry.end());
        Json.time(out, "due", entry.due());
        Json.number(out, "cost", entry.cost());
        out.writeNumberField("latenessMs", entry.latenessMs());
        out.writeBooleanField("pinned", entry.pinned());
        out.writeBooleanField("frozen", entry.frozen());
        if (entry.pin() != null) {
            out.writeStringField("pin", kind(entry.pin()));
            Json.time(out, "pinStart", entry.pin().start());
        }
        Plan.Placement place = entry.placement();
        if (place != null) {
            out.writeStringField("on", place.on());
            out.writeNumberField("setupMs", place.setupMs());
            Json.time(out, "setupStart", place.setupStart());
            Json.text(out, "family", place.family());
            out.writeStringField("order", place.order());
            out.writeFieldName("after");
            out.writeArray(
                    place.after().toArray(String[]::new), 0, place.after().size());
            Json.time(out, "release", place.release());
        }
    }

    public static Plan.Entry read(JsonFields in) {
        return new Plan.Entry(
                in.requiredText("job"),
                in.requiredTime("start"),
                in.requiredTime("end"),
                in.time("due"),
                in.requiredNumber("cost"),
                in.flag("pinned"),
                in.flag("frozen"),
                in.has("pin") ? new Plan.Pin(in.time("pinStart")) : null,
                in.has("on") ? placement(in) : null);
    }

    private static Plan.Placement placement(JsonFields in) {
        return new Plan.Placement(
                in.requiredText("on"),
                in.required("setupMs", in.whole("setupMs")),
                in.time("setupStart"),
                in.text("family"),
                in.requiredText("order"),
                in.texts("after"),
                in.time("release"));
    }
}
