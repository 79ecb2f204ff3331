package io.takt.schemas.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BinaryNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.takt.core.InvalidInputException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Typed access to a JSON object. A field that is absent or null reads as null; a wrong one is refused by name. */
public final class JsonFields {
    private static final int SHOWN_CHARACTERS = 60;

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,3})?");

    private final JsonNode object;
    private final String path;

    JsonFields(JsonNode object, String path) {
        this.object = object;
        this.path = path;
    }

    boolean has(String field) {
        return object.hasNonNull(field);
    }

    public @Nullable String text(String field) {
        JsonNode value = get(field);
        if (value == null) {
            return null;
        }
        if (value instanceof BinaryNode bytes) {
            // Avro lets a reader take bytes for a string.
            return new String(bytes.binaryValue(), StandardCharsets.UTF_8);
        }
        if (!value.isTextual() && !value.isIntegralNumber()) {
            throw wrong(field, "text");
        }
        return value.asText();
    }

    public @Nullable Double number(String field) {
        JsonNode value = numeric(field);
        if (value == null) {
            return null;
        }
        if (!value.isNumber()) {
            throw wrong(field, "a number");
        }
        return value.doubleValue();
    }

    public @Nullable Long whole(String field) {
        JsonNode value = numeric(field);
        if (value == null) {
            return null;
        }
        if (!value.canConvertToExactIntegral() || !value.canConvertToLong()) {
            throw wrong(field, "a whole number of at most 18 digits");
        }
        return value.longValue();
    }

    public boolean flag(String field) {
        return object.path(field).booleanValue();
    }

    /** A time with its zone, or epoch milliseconds, taken at its word. */
    public @Nullable Instant time(String field) {
        return Times.LITERAL.read(this, field, Times.Day.NONE);
    }

    @Nullable
    JsonNode get(String field) {
        JsonNode value = object.get(field);
        return value == null || value.isNull() ? null : value;
    }

    /** The field's value, as a number if it is text that spells one. */
    @Nullable
    JsonNode numeric(String field) {
        JsonNode value = get(field);
        if (value == null || !value.isTextual()) {
            return value;
        }
        String text = value.textValue().strip();
        return text.length() <= Json.NUMBER_DIGITS && NUMBER.matcher(text).matches()
                ? DecimalNode.valueOf(new BigDecimal(text))
                : value;
    }

    Set<Map.Entry<String, JsonNode>> all() {
        return object.properties();
    }

    public <T> T required(String field, @Nullable T value) {
        if (value == null) {
            throw new InvalidInputException(path + field + " is missing");
        }
        return value;
    }

    public String requiredText(String field) {
        return required(field, text(field));
    }

    public Instant requiredTime(String field) {
        return required(field, time(field));
    }

    public double requiredNumber(String field) {
        return required(field, number(field));
    }

    ObjectNode copy() {
        return object.deepCopy();
    }

    JsonFields object(String field) {
        if (!object.path(field).isObject()) {
            throw wrong(field, "an object");
        }
        return new JsonFields(object.get(field), path + field + ".");
    }

    public <T> List<T> objects(String field, Function<JsonFields, T> read) {
        List<T> items = new ArrayList<>();
        for (JsonNode item : list(field)) {
            if (!item.isObject()) {
                throw wrong(field, "a list of objects");
            }
            items.add(read.apply(new JsonFields(item, path + field + "[" + items.size() + "].")));
        }
        return items;
    }

    public List<String> texts(String field) {
        List<String> items = new ArrayList<>();
        list(field).forEach(item -> items.add(item.asText()));
        return items;
    }

    InvalidInputException wrong(String field, String expected) {
        return refusal(field, "is " + shown(field) + "; it must be " + expected);
    }

    InvalidInputException refusal(String field, String why) {
        return new InvalidInputException(path + cut(field, SHOWN_CHARACTERS) + " " + why);
    }

    String shown(String field) {
        return cut(String.valueOf(object.get(field)), SHOWN_CHARACTERS);
    }

    /** Never cuts a character in two. */
    static String cut(String text, int length) {
        if (text.length() <= length) {
            return text;
        }
        return text.substring(0, Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length) + "...";
    }

    private JsonNode list(String field) {
        JsonNode value = object.path(field);
        if (has(field) && !value.isArray()) {
            throw wrong(field, "a list");
        }
        return value;
    }
}
