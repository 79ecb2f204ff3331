package io.takt.schemas.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BigIntegerNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Gives a value the meaning that its schema names, in Avro, Kafka Connect or Debezium. A value that does not fit its
 * type stays as it is: it may be in a field of the producer's own, which must not spoil the event.
 */
final class LogicalTypes {
    private static final int DECIMAL_BYTES = 64;
    private static final int UUID_BYTES = 16;
    private static final long MICROS = 1000;
    private static final long NANOS = 1_000_000;

    /** Epoch milliseconds that a schema declares to be a time. */
    static final class Timestamp extends LongNode {
        private static final long serialVersionUID = 1L;

        private Timestamp(long millis) {
            super(millis);
        }
    }

    /** A date or time without a zone, of a type that counts from the epoch in UTC. */
    static final class UtcByDefault extends TextNode {
        private static final long serialVersionUID = 1L;

        private UtcByDefault(String text) {
            super(text);
        }
    }

    private LogicalTypes() {}

    /** Applies a schema of Kafka Connect's JSON to its payload, in place where that is an object or a list. */
    static JsonNode applyConnect(JsonNode schema, JsonNode value) {
        if (value instanceof ObjectNode struct) {
            for (JsonNode field : schema.path("fields")) {
                String name = field.path("field").asText();
                if (struct.hasNonNull(name)) {
                    struct.set(name, applyConnect(field, struct.get(name)));
                }
            }
        } else if (value instanceof ArrayNode list) {
            for (int index = 0; index < list.size(); index++) {
                list.set(index, applyConnect(schema.path("items"), list.get(index)));
            }
        }
        return apply(
                schema.path("name").asText(), schema.at("/parameters/scale").asInt(), value);
    }

    static JsonNode apply(String type, int scale, JsonNode value) {
        if (value.isIntegralNumber() && value.canConvertToLong()) {
            JsonNode time = time(type, value.longValue());
            return time == null ? value : time;
        }
        JsonNode converted = switch (type) {
            case "decimal", "org.apache.kafka.connect.data.Decimal" -> decimal(bytes(value), scale);
            case "io.debezium.data.VariableScaleDecimal" ->
                decimal(bytes(value.path("value")), value.path("scale").asInt());
            case "io.debezium.data.Json" -> Json.embedded(value);
            case "uuid" -> value.isBinary() ? uuid(bytes(value)) : null;
            default -> null;
        };
        return converted == null ? value : converted;
    }

    private static @Nullable JsonNode time(String type, long count) {
        return switch (type) {
            case "timestamp-millis", "org.apache.kafka.connect.data.Timestamp" -> new Timestamp(count);
            case "timestamp-micros" -> new Timestamp(Math.floorDiv(count, MICROS));
            case "timestamp-nanos" -> new Timestamp(Math.floorDiv(count, NANOS));
            case "local-timestamp-millis" -> new TextNode(local(count, 1));
            case "local-timestamp-micros" -> new TextNode(local(count, MICROS));
            case "local-timestamp-nanos" -> new TextNode(local(count, NANOS));
            case "io.debezium.time.Timestamp" -> new UtcByDefault(local(count, 1));
            case "io.debezium.time.MicroTimestamp" -> new UtcByDefault(local(count, MICROS));
            case "io.debezium.time.NanoTimestamp" -> new UtcByDefault(local(count, NANOS));
            case "date", "org.apache.kafka.connect.data.Date", "io.debezium.time.Date" ->
                count == (int) count
                        ? new UtcByDefault(LocalDate.ofEpochDay(count).toString())
                        : null;
            case "time-micros", "io.debezium.time.MicroTime", "io.debezium.time.MicroDuration" ->
                new LongNode(count / MICROS);
            case "io.debezium.time.NanoTime", "io.debezium.time.NanoDuration" -> new LongNode(count / NANOS);
            default -> null;
        };
    }

    private static String local(long count, long perMilli) {
        return LocalDateTime.ofInstant(Instant.ofEpochMilli(Math.floorDiv(count, perMilli)), ZoneOffset.UTC)
                .toString();
    }

    private static @Nullable JsonNode decimal(byte @Nullable [] unscaled, int scale) {
        if (unscaled == null
                || unscaled.length == 0
                || unscaled.length > DECIMAL_BYTES
                || Math.abs((long) scale) > Json.NUMBER_DIGITS) {
            return null;
        }
        BigDecimal number = new BigDecimal(new BigInteger(unscaled), scale);
        return scale <= 0 ? new BigIntegerNode(number.toBigInteger()) : new DecimalNode(number);
    }

    private static @Nullable JsonNode uuid(byte @Nullable [] bytes) {
        if (bytes == null || bytes.length != UUID_BYTES) {
            return null;
        }
        ByteBuffer halves = ByteBuffer.wrap(bytes);
        return new TextNode(new UUID(halves.getLong(), halves.getLong()).toString());
    }

    /** Bytes, or text in Base64. */
    static byte @Nullable [] bytes(JsonNode value) {
        try {
            return value.binaryValue();
        } catch (IOException notBase64) {
            return null;
        }
    }
}
