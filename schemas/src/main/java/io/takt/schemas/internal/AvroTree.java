package io.takt.schemas.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.takt.schemas.Failures;
import io.takt.schemas.events.Limits;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.kafka.common.errors.SerializationException;

/** Decodes Avro by its writer's schema alone, to the tree that JSON would give, so that one set of rules reads both. */
final class AvroTree {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final int NESTING = 200;

    /** Nulls and empty records take no bytes, so the size of the data does not bound their number. */
    private static final int VALUES = 2 * Limits.EVENT_BYTES;

    private final BinaryDecoder in;
    private final int size;
    private int values;

    private AvroTree(ByteBuffer data) {
        size = data.remaining();
        in = DecoderFactory.get().binaryDecoder(data.array(), data.arrayOffset() + data.position(), size, null);
    }

    static JsonNode read(AvroSerde.Written written) {
        try {
            AvroTree tree = new AvroTree(written.data());
            JsonNode root = tree.value(written.schema(), 0);
            if (!tree.in.isEnd()) {
                throw new IOException("bytes are left over after the last field");
            }
            return root;
        } catch (IOException | RuntimeException e) {
            String why = e instanceof EOFException ? "it ends before its last field" : Failures.describe(e);
            throw new SerializationException(
                    "value is not a valid Avro " + written.schema().getName() + ": " + why, e);
        }
    }

    private JsonNode value(Schema schema, int depth) throws IOException {
        if (depth > NESTING || ++values > VALUES) {
            throw new IOException(depth > NESTING ? "it is nested too deeply" : "it holds too many values");
        }
        JsonNode value = switch (schema.getType()) {
            case NULL -> NODES.nullNode();
            case BOOLEAN -> NODES.booleanNode(in.readBoolean());
            case INT -> NODES.numberNode(in.readInt());
            case LONG -> NODES.numberNode(in.readLong());
            case FLOAT -> NODES.numberNode(in.readFloat());
            case DOUBLE -> NODES.numberNode(in.readDouble());
            case STRING -> NODES.textNode(in.readString());
            case BYTES -> NODES.binaryNode(bytes(in.readLong()));
            case FIXED -> NODES.binaryNode(bytes(schema.getFixedSize()));
            case ENUM -> NODES.textNode(schema.getEnumSymbols().get(in.readEnum()));
            case UNION -> value(schema.getTypes().get(in.readIndex()), depth);
            case RECORD -> record(schema, depth + 1);
            case ARRAY -> array(schema.getElementType(), depth + 1);
            case MAP -> map(schema.getValueType(), depth + 1);
        };
        return schema.hasProps() ? logical(schema, value) : value;
    }

    private JsonNode record(Schema schema, int depth) throws IOException {
        ObjectNode object = NODES.objectNode();
        for (Schema.Field field : schema.getFields()) {
            JsonNode value = value(field.schema(), depth);
            if (!value.isNull()) {
                object.set(field.name(), value);
            }
        }
        return object;
    }

    private JsonNode array(Schema items, int depth) throws IOException {
        ArrayNode list = NODES.arrayNode();
        for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
            for (long item = 0; item < block; item++) {
                list.add(value(items, depth));
            }
        }
        return list;
    }

    private JsonNode map(Schema items, int depth) throws IOException {
        ObjectNode object = NODES.objectNode();
        for (long block = in.readMapStart(); block > 0; block = in.mapNext()) {
            for (long item = 0; item < block; item++) {
                object.set(in.readString(), value(items, depth));
            }
        }
        return object;
    }

    private byte[] bytes(long length) throws IOException {
        if (length < 0 || length > size) {
            throw new EOFException();
        }
        byte[] bytes = new byte[(int) length];
        in.readFixed(bytes);
        return bytes;
    }

    private static JsonNode logical(Schema schema, JsonNode value) {
        String type = schema.getProp("logicalType");
        // Connect's Avro converter names Debezium's types in a property of its own.
        String name = type == null ? schema.getProp("connect.name") : type;
        int scale = schema.getObjectProp("scale") instanceof Integer digits ? digits : 0;
        return name == null ? value : LogicalTypes.apply(name, scale, value);
    }
}
