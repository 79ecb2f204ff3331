package io.takt.schemas.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.takt.core.InvalidInputException;
import io.takt.schemas.avro.EventType;
import java.time.Instant;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * A record with its envelopes taken off: the fields of its event, and what the envelopes said of it. It is filled in
 * from the outside in, so a record that is refused half-way still has the names that were found.
 */
final class Content {
    private static final int PLAIN_NESTING = 8;
    private static final int ENVELOPES = 8;

    /** The event's own fields. Of a deleted row, the row as it was. */
    JsonNode fields = MissingNode.getInstance();

    /** An updated row as it was. */
    JsonNode before = MissingNode.getInstance();

    boolean deleted;
    EventType defaultType = EventType.submit;

    @Nullable
    Instant defaultAt;

    private @Nullable String outerId;

    Content() {}

    /** Producers could set any header before Takt read these, so one that makes no sense is passed over. */
    Content(Headers headers) {
        outerId = Ids.valid(text(headers, EventReader.ID_HEADER));
        describe(text(headers, "ce_id"), text(headers, "ce_type"));
        String time = text(headers, "ce_time");
        if (time != null && IsoTimes.parse(time) instanceof Instant instant && instant.getEpochSecond() > 0) {
            defaultAt = Instant.ofEpochSecond(instant.getEpochSecond(), instant.getNano() / 1_000_000 * 1_000_000L);
        }
    }

    /** An object that names a machine or a shop is an event, whatever else it holds. */
    void open(JsonNode value, boolean json) {
        fields = value;
        for (int envelopes = 0; envelopes < ENVELOPES; envelopes++) {
            if (CloudEvents.isStructured(fields)) {
                openCloudEvent(fields);
            } else if (Ids.namesOwner(fields)) {
                break;
            } else if (fields.has("schema") && fields.has("payload")) {
                fields = payload(fields);
            } else {
                if (fields.path("op").isTextual()
                        && (fields.has("after") || fields.has("before") || fields.has("source"))) {
                    openChange(fields, fields.get("op").textValue());
                }
                break;
            }
        }
        readFlattenedChange();
        if (json && Ids.namesOwner(value) && isDeeper(value, PLAIN_NESTING)) {
            throw new InvalidInputException("the JSON has nesting deeper than " + PLAIN_NESTING + " levels");
        }
    }

    /** What is inside Kafka Connect's wrapper, or the value itself if it has none. */
    static JsonNode payload(JsonNode value) {
        return value.has("schema") && value.has("payload")
                ? Json.embedded(LogicalTypes.applyConnect(value.get("schema"), value.get("payload")))
                : value;
    }

    /** A deleted row's id is that of the event which wrote it. */
    @Nullable
    String eventId() {
        return outerId != null || deleted ? outerId : Ids.valid(fields.path("eventId"));
    }

    @Nullable
    String eventId(@Nullable CharSequence field) {
        return outerId != null || field == null ? outerId : Ids.valid(field.toString());
    }

    private void describe(@Nullable String id, @Nullable String type) {
        outerId = outerId == null ? Ids.valid(id) : outerId;
        EventType named = CloudEvents.type(type);
        defaultType = named == null ? defaultType : named;
    }

    private void openCloudEvent(JsonNode event) {
        describe(Ids.valid(event.path("id")), event.path("type").textValue());
        fields = CloudEvents.data(event);
        Instant time = new JsonFields(event, "the CloudEvent's ").time("time");
        defaultAt = time == null ? defaultAt : time;
        // Debezium's own CloudEvents name the operation in an extension.
        if (event.path("iodebeziumop").isTextual()) {
            openChange(payload(fields), event.get("iodebeziumop").textValue());
        }
    }

    private void openChange(JsonNode change, String op) {
        changedAt(change.path("source").path("ts_ms"));
        switch (op) {
            case "c" -> defaultType = EventType.reopen;
            case "r" -> defaultType = EventType.submit;
            case "u" -> before = Json.embedded(change.path("before"));
            case "d" -> deleted = true;
            case "t" ->
                throw new InvalidInputException("op is \"t\": the table was truncated, and Takt cannot tell which jobs"
                        + " it held; they stay open, so delete the rows instead, or cancel them");
            default -> throw new JsonFields(change, "").wrong("op", "c, r, u or d, the changes of a row");
        }
        fields = Json.embedded(change.path(deleted ? "before" : "after"));
        if (!deleted && !fields.isObject()) {
            throw new InvalidInputException("after is missing; a change of op \"" + op + "\" must hold the new row");
        }
    }

    /** Debezium's ExtractNewRecordState drops the envelope, and can leave these fields in the row. */
    private void readFlattenedChange() {
        String op = fields.path("__op").asText();
        deleted |= op.equals("d") || fields.path("__deleted").asText().equalsIgnoreCase("true");
        defaultType = op.equals("c") ? EventType.reopen : defaultType;
        changedAt(fields.path("__source_ts_ms"));
    }

    /** A snapshot may have 0 for its time. */
    private void changedAt(JsonNode millis) {
        if (millis.asLong() > 0) {
            defaultAt = Instant.ofEpochMilli(millis.asLong());
        }
    }

    private static boolean isDeeper(JsonNode container, int levels) {
        for (JsonNode child : container) {
            if (child.isContainerNode() && (levels == 1 || isDeeper(child, levels - 1))) {
                return true;
            }
        }
        return false;
    }

    private static @Nullable String text(Headers headers, String name) {
        Header header = headers.lastHeader(name);
        String text = header == null || header.value() == null ? null : new String(header.value(), UTF_8);
        // Bytes that are not UTF-8 decode to the replacement character.
        return text == null || text.indexOf(0xFFFD) >= 0 ? null : text;
    }
}
