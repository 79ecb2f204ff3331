package io.takt.schemas.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.takt.schemas.Cluster;
import io.takt.schemas.WireFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Base64;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/**
 * Rejects and outcomes as JSON, with the fields of their Avro schemas. Times are ISO-8601. Bytes are text if they are
 * UTF-8, and otherwise stand in a field whose name ends in {@code Base64}.
 */
public final class FlatRecords {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String BASE64 = "Base64";

    private FlatRecords() {}

    public static byte[] json(SpecificRecord record) {
        ObjectNode object = JSON.createObjectNode();
        for (Schema.Field field : record.getSchema().getFields()) {
            Object value = record.get(field.pos());
            if (value instanceof ByteBuffer bytes) {
                put(object, field.name(), bytes);
            } else if (value instanceof Number number) {
                object.put(field.name(), number.longValue());
            } else {
                object.put(field.name(), value == null ? null : value.toString());
            }
        }
        try {
            return JSON.writeValueAsBytes(object);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads either format. A value that is neither gets a {@link SerializationException}. */
    public static <T extends SpecificRecord> T read(Cluster cluster, Class<T> type, ConsumerRecord<?, byte[]> record) {
        if (WireFormat.isFramed(record.headers(), record.value())) {
            return cluster.decode(type, record);
        }
        try {
            JsonNode object = JSON.readTree(record.value());
            T read = type.getConstructor().newInstance();
            read.getSchema().getFields().forEach(field -> read.put(field.pos(), value(object, field)));
            return read;
        } catch (IOException | ReflectiveOperationException | DateTimeException | IllegalArgumentException e) {
            throw new SerializationException("value is not a " + type.getSimpleName() + " in Avro or JSON", e);
        }
    }

    private static void put(ObjectNode object, String name, ByteBuffer bytes) {
        try {
            object.put(name, UTF_8.newDecoder().decode(bytes.duplicate()).toString());
        } catch (CharacterCodingException binary) {
            object.putNull(name).put(name + BASE64, Utils.toArray(bytes));
        }
    }

    private static @Nullable Object value(JsonNode object, Schema.Field field) {
        if (object.hasNonNull(field.name() + BASE64)) {
            return ByteBuffer.wrap(
                    Base64.getDecoder().decode(object.get(field.name() + BASE64).asText()));
        }
        if (!object.hasNonNull(field.name())) {
            if (!field.schema().isNullable()) {
                throw new IllegalArgumentException(field.name() + " is missing");
            }
            return null;
        }
        JsonNode value = object.get(field.name());
        Schema schema = field.schema().isUnion() ? field.schema().getTypes().get(1) : field.schema();
        return switch (schema.getType()) {
            case BYTES -> ByteBuffer.wrap(value.asText().getBytes(UTF_8));
            case INT -> value.asInt();
            case LONG -> schema.getLogicalType() == null ? (Object) value.asLong() : Instant.parse(value.asText());
            default -> value.asText();
        };
    }
}
