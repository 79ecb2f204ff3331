package io.takt.streams.quotes.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.takt.core.InvalidInputException;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventJson;
import io.takt.schemas.internal.Feed;
import io.takt.schemas.internal.Json;
import io.takt.schemas.internal.JsonFields;
import io.takt.schemas.internal.ShopAvro;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The jobs of a new order, for a shop or a lone machine. */
public record QuoteRequest(String shop, List<Event.Submit> jobs) {
    public static final int MAX_JOBS = 1000;

    public QuoteRequest {
        if (jobs.isEmpty() || jobs.size() > MAX_JOBS) {
            throw new InvalidInputException("jobs has " + jobs.size() + " entries; a quote takes 1 to " + MAX_JOBS);
        }
        Set<String> ids = new HashSet<>();
        for (Event.Submit job : jobs) {
            if (!job.machine().equals(shop)) {
                throw new InvalidInputException(
                        "job " + job.job() + " is for " + job.machine() + ", and the quote for " + shop);
            } else if (!ids.add(job.job())) {
                throw new InvalidInputException("job " + job.job() + " is listed twice; give each its own id");
            }
        }
        jobs = List.copyOf(jobs);
    }

    /** From an object with a {@code shop} or a {@code machine}, and {@code jobs} that have the fields of a submit. */
    public static QuoteRequest read(byte[] json) {
        JsonFields in = Json.parse(json);
        String machine = in.text("machine");
        String name = machine == null ? in.requiredText("shop") : machine;
        return new QuoteRequest(name, in.objects("jobs", job -> Feed.job(in, job)));
    }

    byte[] json() {
        return Json.write(this, (out, request) -> {
            out.writeStringField(jobs.stream().anyMatch(ShopAvro::needsShop) ? "shop" : "machine", shop);
            out.writeArrayFieldStart("jobs");
            for (Event.Submit job : jobs) {
                out.writeRawValue(new String(EventJson.write(job), UTF_8));
            }
            out.writeEndArray();
        });
    }
}
