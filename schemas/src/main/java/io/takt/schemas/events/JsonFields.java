package io.takt.schemas.events;

import com.fasterxml.jackson.databind.JsonNode;
import io.takt.core.InvalidInputException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Typed access to a JSON object. A field that is absent or null reads as null; a wrong one is refused by name. */
final class JsonFields {
    private static final int SHOWN_CHARACTERS = 60;

    /** In shorter names one letter makes another word. */
    private static final int SHORTEST_MISSPELLING = 5;

    private final JsonNode object;
    private final String path;

    JsonFields(JsonNode object, String path) {
        this.object = object;
        this.path = path;
    }

    boolean has(String field) {
        return object.hasNonNull(field);
    }

    @Nullable
    String text(String field) {
        JsonNode value = object.get(field);
        if (value == null || value.isNull()) {
            return null;
        }
        if (!value.isTextual() && !value.isIntegralNumber()) {
            throw wrong(field, "text");
        }
        return value.asText();
    }

    @Nullable
    Double number(String field) {
        JsonNode value = object.get(field);
        if (value == null || value.isNull()) {
            return null;
        }
        if (!value.isNumber()) {
            throw wrong(field, "a number");
        }
        return value.doubleValue();
    }

    @Nullable
    Long whole(String field) {
        JsonNode value = object.get(field);
        if (value == null || value.isNull()) {
            return null;
        }
        if (!value.canConvertToExactIntegral() || !value.canConvertToLong()) {
            throw wrong(field, "a whole number of at most 18 digits");
        }
        return value.longValue();
    }

    boolean flag(String field) {
        return object.path(field).booleanValue();
    }

    @Nullable
    Instant time(String field) {
        JsonNode value = object.get(field);
        if (value == null || value.isNull()) {
            return null;
        }
        if (value.canConvertToExactIntegral() && value.canConvertToLong()) {
            return Instant.ofEpochMilli(value.longValue());
        }
        try {
            return Instant.ofEpochMilli(
                    OffsetDateTime.parse(value.asText()).toInstant().toEpochMilli());
        } catch (DateTimeParseException | ArithmeticException e) {
            throw wrong(field, "a time with its zone, such as 2031-03-03T08:00:00Z, or epoch milliseconds");
        }
    }

    <T> T required(String field, @Nullable T value) {
        if (value == null) {
            throw new InvalidInputException(path + field + " is missing");
        }
        return value;
    }

    String requiredText(String field) {
        return required(field, text(field));
    }

    Instant requiredTime(String field) {
        return required(field, time(field));
    }

    double requiredNumber(String field) {
        return required(field, number(field));
    }

    JsonFields object(String field) {
        if (!object.path(field).isObject()) {
            throw wrong(field, "an object");
        }
        return new JsonFields(object.get(field), path + field + ".");
    }

    <T> List<T> objects(String field, Function<JsonFields, T> read) {
        List<T> items = new ArrayList<>();
        for (JsonNode item : list(field)) {
            if (!item.isObject()) {
                throw wrong(field, "a list of objects");
            }
            items.add(read.apply(new JsonFields(item, path + field + "[" + items.size() + "].")));
        }
        return items;
    }

    List<String> texts(String field) {
        List<String> items = new ArrayList<>();
        list(field).forEach(item -> items.add(item.asText()));
        return items;
    }

    /** Producers may add fields of their own, but one that looks like a slip for a known one would be a silent misread. */
    void refuseMisspellings(Set<String> known) {
        object.fieldNames().forEachRemaining(name -> {
            if (known.contains(name)) {
                return;
            }
            List<String> meant = known.stream()
                    .filter(field -> resembles(plain(name), plain(field)))
                    .sorted()
                    .toList();
            if (!meant.isEmpty() && meant.stream().noneMatch(this::has)) {
                throw new InvalidInputException(
                        path + name + " is not a known field; did you mean " + String.join(" or ", meant) + "?");
            }
        });
    }

    InvalidInputException wrong(String field, String expected) {
        String value = String.valueOf(object.get(field));
        String shown = value.length() > SHOWN_CHARACTERS ? value.substring(0, SHOWN_CHARACTERS) + "..." : value;
        return new InvalidInputException(path + field + " is " + shown + "; it must be " + expected);
    }

    private JsonNode list(String field) {
        JsonNode value = object.path(field);
        if (has(field) && !value.isArray()) {
            throw wrong(field, "a list");
        }
        return value;
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
    }

    private static boolean resembles(String name, String field) {
        if (name.equals(field) || name.equals(field + "date") || name.equals(field + "time")) {
            return true;
        }
        return name.length() >= SHORTEST_MISSPELLING && (field.endsWith(name) || oneEditApart(name, field));
    }

    private static boolean oneEditApart(String a, String b) {
        int shorter = Math.min(a.length(), b.length());
        int head = 0;
        while (head < shorter && a.charAt(head) == b.charAt(head)) {
            head++;
        }
        int tail = 0;
        while (head + tail < shorter && a.charAt(a.length() - 1 - tail) == b.charAt(b.length() - 1 - tail)) {
            tail++;
        }
        return Math.max(a.length(), b.length()) - head - tail <= 1;
    }
}
