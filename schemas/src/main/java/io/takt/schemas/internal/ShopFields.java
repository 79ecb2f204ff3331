package io.takt.schemas.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.takt.schemas.avro.EventType;
import io.takt.schemas.avro.JobEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Reads the fields that only a shop's events have. A table's column may hold a list or a map as JSON text. */
final class ShopFields {
    /** Other systems' names for the fields. Passing over one would give a plan that is silently wrong. */
    private static final Map<String, Pattern> OTHER_NAMES = new TreeMap<>(Map.of(
            "on", Pattern.compile("(?i)(eligible|allowed|usable)?_?(machine|resource)_?(s|ids?)|work_?cent(er|re)s?"),
            "after", Pattern.compile("(?i)predecessors?|depends_?on|dependencies")));

    private ShopFields() {}

    static void read(JsonFields given, JobEvent record) {
        ObjectNode fields = given.copy();
        for (String field : List.of("on", "after", "timesMs")) {
            fields.set(
                    field, Json.embedded(fields.path(field).isMissingNode() ? fields.nullNode() : fields.get(field)));
        }
        JsonFields in = new JsonFields(fields, "");
        record.setShop(in.text("shop"));
        record.setFamily(in.text("family"));
        if (in.has("on")) {
            record.setOn(fields.get("on").isObject() ? numbers(in.object("on")) : names(in, "on"));
        }
        if (record.getType() == EventType.setups && in.has("timesMs")) {
            JsonFields table = in.object("timesMs");
            record.setTimesMs(new HashMap<>());
            table.all().forEach(row -> record.getTimesMs().put(row.getKey(), numbers(table.object(row.getKey()))));
        } else if (record.getType() == EventType.submit || record.getType() == EventType.reopen) {
            checkNames(in);
            record.setAfter(in.has("after") ? names(in, "after") : null);
            record.setUnbroken(flag(in, "unbroken"));
            // It changes no plan, and a producer may hold a whole order of its own under this name.
            record.setOrder(Ids.valid(fields.path("order")));
        }
    }

    private static void checkNames(JsonFields in) {
        OTHER_NAMES.forEach((field, names) -> in.all().stream()
                .map(Map.Entry::getKey)
                .filter(name ->
                        !in.has(field) && in.has(name) && names.matcher(name).matches())
                .findFirst()
                .ifPresent(name -> {
                    throw in.refusal(name, "is not a known field; did you mean " + field + "?");
                }));
    }

    private static List<CharSequence> names(JsonFields in, String field) {
        JsonNode value = requireNonNull(in.get(field));
        List<CharSequence> names = new ArrayList<>();
        for (JsonNode name : value.isArray() ? value : List.of(value)) {
            if (!name.isTextual() && !name.isIntegralNumber()) {
                throw in.wrong(field, "a name or a list of names");
            }
            names.add(name.asText());
        }
        return names;
    }

    private static Map<CharSequence, Long> numbers(JsonFields in) {
        Map<CharSequence, Long> numbers = new HashMap<>();
        in.all().forEach(field -> numbers.put(field.getKey(), in.required(field.getKey(), in.whole(field.getKey()))));
        return numbers;
    }

    /** Databases without booleans send 0 and 1. */
    private static boolean flag(JsonFields in, String field) {
        JsonNode value = in.get(field);
        String text = value == null ? "false" : value.asText();
        if (!text.matches("true|false|0|1")) {
            throw in.wrong(field, "true or false");
        }
        return text.matches("true|1");
    }
}
