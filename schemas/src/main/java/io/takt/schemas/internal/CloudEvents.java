package io.takt.schemas.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.takt.core.InvalidInputException;
import io.takt.schemas.avro.EventType;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The parts of a CloudEvent that matter to Takt. */
final class CloudEvents {
    private static final Pattern VERSION = Pattern.compile("[._/:-][vV]?\\d+(\\.\\d+)?$");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])");
    private static final int LONGEST_TYPE = 256;

    private CloudEvents() {}

    /** An extension may be named machine, but a plain event that names one also has one of Takt's types, or none. */
    static boolean isStructured(JsonNode object) {
        if (!object.hasNonNull("specversion")) {
            return false;
        }
        String type = object.path("type").asText("");
        return !Ids.namesOwner(object)
                || (!type.isEmpty()
                        && Arrays.stream(EventType.values())
                                .noneMatch(own -> own.name().equals(type)));
    }

    static JsonNode data(JsonNode event) {
        JsonNode data = event.hasNonNull("data") ? event.get("data") : event.path("data_base64");
        byte[] bytes = data.isBinary() || !event.hasNonNull("data") ? LogicalTypes.bytes(data) : null;
        JsonNode object = bytes == null ? Json.embedded(data) : Json.object(bytes);
        if (!object.isObject()) {
            throw new InvalidInputException(
                    "the CloudEvent holds no JSON object; put the event's fields in data or data_base64");
        }
        return object;
    }

    /** What a type such as com.acme.job.finished.v2 says happened; null unless its last word is clear. */
    static @Nullable EventType type(@Nullable String name) {
        if (name == null || name.length() > LONGEST_TYPE) {
            return null;
        }
        String[] words = BETWEEN_WORDS.split(VERSION.matcher(name).replaceFirst(""), -1);
        if (words.length > 1 && words[words.length - 2].matches("(?i)not|never|un")) {
            return null;
        }
        boolean again = words.length > 1 && words[words.length - 2].equalsIgnoreCase("re");
        return switch (words[words.length - 1].toLowerCase(Locale.ROOT)) {
            case "submit", "submitted" -> EventType.submit;
            case "cancel", "cancelled", "canceled", "deleted" -> EventType.cancel;
            case "start", "started", "resumed" -> EventType.start;
            case "pause", "paused" -> EventType.pause;
            case "finish", "finished", "completed" -> EventType.finish;
            case "reopen", "reopened" -> EventType.reopen;
            case "open", "opened" -> again ? EventType.reopen : null;
            case "pin", "pinned" -> EventType.pin;
            case "unpin", "unpinned" -> EventType.unpin;
            case "calendar" -> EventType.calendar;
            case "setups" -> EventType.setups;
            default -> null;
        };
    }
}
