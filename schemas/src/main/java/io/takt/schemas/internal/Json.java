package io.takt.schemas.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.takt.core.InvalidInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Reads and writes single JSON objects. */
public final class Json {
    static final int NUMBER_DIGITS = 100;

    /** Room for an event inside envelopes, and for the schema that describes them. */
    private static final int NESTING = 32;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(NESTING)
                    .maxNumberLength(NUMBER_DIGITS)
                    .build())
            .build();
    /** Making the mapper also lets the factory's generators write lists and maps. */
    private static final ObjectReader READER = new ObjectMapper(FACTORY)
            .reader()
            .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY);

    /** Writes the fields of an object that stands for a value. */
    @FunctionalInterface
    public interface Body<T> {
        void write(JsonGenerator out, T value) throws IOException;
    }

    private Json() {}

    public static JsonFields parse(byte[] bytes) {
        return new JsonFields(object(bytes), "");
    }

    static JsonNode object(byte[] bytes) {
        try {
            JsonNode root = READER.readTree(bytes);
            if (!root.isObject()) {
                throw new InvalidInputException("the value is not a JSON object; send one object in each record");
            }
            return root;
        } catch (StreamConstraintsException e) {
            throw new InvalidInputException(
                    "the JSON has nesting deeper than " + NESTING + " levels, or an overlong number or name", e);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            throw new InvalidInputException("the value is not valid JSON" + where + ": " + cause(e), e);
        } catch (IOException e) {
            throw new InvalidInputException("the value is not valid JSON: it is not UTF-8 text", e);
        }
    }

    /** The text fields and numbers at the top of an object, as far as it can be read. */
    static JsonNode salvage(byte[] bytes) {
        ObjectNode found = JsonNodeFactory.instance.objectNode();
        try (JsonParser in = FACTORY.createParser(bytes)) {
            in.nextToken();
            while (in.nextToken() == JsonToken.FIELD_NAME) {
                String name = in.currentName();
                JsonToken value = in.nextToken();
                if (value == JsonToken.VALUE_STRING || value == JsonToken.VALUE_NUMBER_INT) {
                    found.putIfAbsent(name, found.textNode(in.getText()));
                }
                in.skipChildren();
            }
            return found;
        } catch (IOException damaged) {
            return found;
        }
    }

    /** The object or list that a text holds as JSON, or else the value itself. */
    static JsonNode embedded(JsonNode value) {
        if (!value.isTextual()) {
            return value;
        }
        try {
            JsonNode inner = READER.readTree(value.textValue());
            return inner.isContainerNode() ? inner : value;
        } catch (JsonProcessingException notJson) {
            return value;
        }
    }

    /** Jackson's first clause names the cause; the rest is advice for programmers. */
    private static String cause(JsonProcessingException e) {
        String message = String.valueOf(e.getOriginalMessage());
        return message.startsWith("Trailing token")
                ? "more follows the object; send one object in each record"
                : message.split(": | for `| \\(start marker", 2)[0];
    }

    public static <T> byte[] write(T value, Body<T> body) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
        try (JsonGenerator out = FACTORY.createGenerator(bytes)) {
            out.writeStartObject();
            body.write(out, value);
            out.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static <T> void list(JsonGenerator out, String field, Iterable<T> items, Body<T> body) throws IOException {
        out.writeArrayFieldStart(field);
        for (T item : items) {
            out.writeStartObject();
            body.write(out, item);
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    /** Writes text, a whole number, a flag, or a list or map of those. Leaves the field out if the value is null. */
    public static void plain(JsonGenerator out, String field, @Nullable Object value) throws IOException {
        if (value != null) {
            out.writePOJOField(field, value);
        }
    }

    /** Leaves the field out if the text is null. */
    public static void text(JsonGenerator out, String field, @Nullable String text) throws IOException {
        if (text != null) {
            out.writeStringField(field, text);
        }
    }

    /** Leaves the field out if the time is null. */
    public static void time(JsonGenerator out, String field, @Nullable Instant time) throws IOException {
        if (time != null) {
            out.writeStringField(field, time.toString());
        }
    }

    /** Writes whole numbers without a decimal point, as people do. */
    public static void number(JsonGenerator out, String field, @Nullable Double value) throws IOException {
        if (value == null) {
            out.writeNullField(field);
        } else if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            out.writeNumberField(field, value.longValue());
        } else {
            out.writeNumberField(field, value);
        }
    }
}
