package io.takt.streams.quotes.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import io.takt.schemas.events.Plan;
import io.takt.schemas.internal.EntryJson;
import io.takt.schemas.internal.Json;
import io.takt.schemas.internal.JsonFields;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a new order would do to a plan.
 *
 * @param revision of the plan that stood
 * @param done when the last of its jobs would end
 * @param addedCost its own, and what it adds to that of the other jobs
 * @param madeLate jobs that are on time without it, by due time
 * @param madeLater jobs that are late already
 */
public record Quote(
        String shop,
        long revision,
        Instant done,
        double addedCost,
        List<Plan.Entry> jobs,
        List<Delay> madeLate,
        List<Delay> madeLater) {
    /** A job with a due time that would end later, and its order. */
    public record Delay(String order, String job, Instant due, Instant endBefore, Instant endAfter) {}

    static Quote between(long revision, Plan before, Plan after, Set<String> ids) {
        Map<String, Plan.Entry> earlier = new HashMap<>();
        before.jobs().forEach(entry -> earlier.put(entry.job(), entry));
        List<Delay> late = new ArrayList<>();
        List<Delay> later = new ArrayList<>();
        for (Plan.Entry entry : after.jobs()) {
            Plan.Entry was = earlier.get(entry.job());
            if (was != null && entry.latenessMs() > was.latenessMs()) {
                String order = entry.placement() == null
                        ? entry.job()
                        : entry.placement().order();
                (was.latenessMs() == 0 ? late : later)
                        .add(new Delay(order, entry.job(), requireNonNull(entry.due()), was.end(), entry.end()));
            }
        }
        late.sort(Comparator.comparing(Delay::due));
        later.sort(Comparator.comparing(Delay::due));
        List<Plan.Entry> own =
                after.jobs().stream().filter(entry -> ids.contains(entry.job())).toList();
        Instant done =
                own.stream().map(Plan.Entry::end).max(Comparator.naturalOrder()).orElseThrow();
        return new Quote(after.machine(), revision, done, after.cost() - before.cost(), own, late, later);
    }

    static Quote read(byte[] json) {
        JsonFields in = Json.parse(json);
        return new Quote(
                in.requiredText("shop"),
                in.required("revision", in.whole("revision")),
                in.requiredTime("done"),
                in.requiredNumber("addedCost"),
                in.objects("jobs", EntryJson::read),
                in.objects("madeLate", Quote::readDelay),
                in.objects("madeLater", Quote::readDelay));
    }

    public byte[] json() {
        return Json.write(this, (out, quote) -> {
            out.writeStringField("shop", shop);
            out.writeNumberField("revision", revision);
            Json.time(out, "done", done);
            Json.number(out, "addedCost", addedCost);
            Json.list(out, "jobs", jobs, EntryJson::write);
            Json.list(out, "madeLate", madeLate, Quote::write);
            Json.list(out, "madeLater", madeLater, Quote::write);
        });
    }

    private static void write(JsonGenerator out, Delay delay) throws IOException {
        out.writeStringField("order", delay.order());
        out.writeStringField("job", delay.job());
        Json.time(out, "due", delay.due());
        Json.time(out, "endBefore", delay.endBefore());
        Json.time(out, "endAfter", delay.endAfter());
    }

    private static Delay readDelay(JsonFields in) {
        return new Delay(
                in.requiredText("order"),
                in.requiredText("job"),
                in.requiredTime("due"),
                in.requiredTime("endBefore"),
                in.requiredTime("endAfter"));
    }
}
