package io.takt.schemas.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.takt.core.InvalidInputException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** What may name a machine, a job or an event. */
public final class Ids {
    public static final int BYTES = 128;

    private Ids() {}

    public static void check(String field, String id) {
        String fault = fault(id);
        if (fault != null) {
            throw new InvalidInputException(field + " " + fault);
        }
    }

    /** Null for anything that cannot be an id. */
    static @Nullable String valid(@Nullable String text) {
        return text == null || fault(text) != null ? null : text;
    }

    static @Nullable String valid(JsonNode value) {
        return value.isTextual() || value.isIntegralNumber() ? valid(value.asText()) : null;
    }

    /** The lone machine or the shop that an event's fields name. */
    static @Nullable String owner(JsonNode fields) {
        return valid(fields.path(namesShop(fields) ? "shop" : "machine"));
    }

    /** An event that names a machine is a lone machine's, whatever else it holds. */
    static boolean namesShop(JsonNode fields) {
        return fields.hasNonNull("shop")
                && (!fields.hasNonNull("machine")
                        || "".equals(fields.get("machine").textValue()));
    }

    static boolean namesOwner(JsonNode fields) {
        return fields.hasNonNull("machine") || fields.hasNonNull("shop");
    }

    private static @Nullable String fault(String id) {
        if (id.isBlank()) {
            return "is empty; give it a name";
        }
        if (id.length() > BYTES / 3 && id.getBytes(StandardCharsets.UTF_8).length > BYTES) {
            return "is too long; an id may take " + BYTES + " bytes of UTF-8";
        }
        int at = 0;
        while (at < id.length()) {
            int character = id.codePointAt(at);
            if (Character.isISOControl(character) || Character.getType(character) == Character.SURROGATE) {
                return "holds the character U+%04X; an id must be printable text".formatted(character);
            }
            at += Character.charCount(character);
        }
        return null;
    }
}
