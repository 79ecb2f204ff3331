package io.takt.schemas.events;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import io.takt.core.InvalidInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Reads and writes single JSON objects, within the {@link Limits}. */
final class Json {
    private static final int NUMBER_DIGITS = 100;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.NESTING)
                    .maxNumberLength(NUMBER_DIGITS)
                    .build())
            .build();
    private static final ObjectReader READER = new ObjectMapper(FACTORY)
            .reader()
            .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY);

    /** Writes the fields of an object that stands for a value. */
    @FunctionalInterface
    interface Body<T> {
        void write(JsonGenerator out, T value) throws IOException;
    }

    private Json() {}

    static JsonFields parse(byte[] bytes) {
        try {
            JsonNode root = READER.readTree(bytes);
            if (!root.isObject()) {
                throw new InvalidInputException("the value is not a JSON object; send one object in each record");
            }
            return new JsonFields(root, "");
        } catch (StreamConstraintsException e) {
            throw new InvalidInputException(
                    "the JSON has nesting deeper than " + Limits.NESTING + " levels, or an overlong number or name", e);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            throw new InvalidInputException("the value is not valid JSON" + where + ": " + cause(e), e);
        } catch (IOException e) {
            throw new InvalidInputException("the value is not valid JSON: it is not UTF-8 text", e);
        }
    }

    /** Jackson's first clause names the cause; the rest is advice for programmers. */
    private static String cause(JsonProcessingException e) {
        String message = String.valueOf(e.getOriginalMessage());
        return message.startsWith("Trailing token")
                ? "more follows the object; send one object in each record"
                : message.split(": | for `| \\(start marker", 2)[0];
    }

    static <T> byte[] write(T value, Body<T> body) {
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

    static <T> void list(JsonGenerator out, String field, Iterable<T> items, Body<T> body) throws IOException {
        out.writeArrayFieldStart(field);
        for (T item : items) {
            out.writeStartObject();
            body.write(out, item);
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    /** Leaves the field out if the time is null. */
    static void time(JsonGenerator out, String field, @Nullable Instant time) throws IOException {
        if (time != null) {
            out.writeStringField(field, time.toString());
        }
    }

    /** Writes whole numbers without a decimal point, as people do. */
    static void number(JsonGenerator out, String field, @Nullable Double value) throws IOException {
        if (value == null) {
            out.writeNullField(field);
        } else if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            out.writeNumberField(field, value.longValue());
        } else {
            out.writeNumberField(field, value);
        }
    }
}
