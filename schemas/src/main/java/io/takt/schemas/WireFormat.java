package io.takt.schemas;

import io.takt.schemas.registry.SchemaRegistry;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.UUID;
import org.apache.avro.Schema;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * How Confluent's clients name a value's schema: byte 0 and a four-byte id, or byte 1 and a sixteen-byte GUID, either
 * in front of the value or in a header.
 */
public final class WireFormat {
    /** Readers prefer this header to the prefix, so it must never be copied onto another value. */
    public static final String SCHEMA_HEADER = "__value_schema_id";

    private static final byte BY_ID = 0;
    private static final byte BY_GUID = 1;

    private WireFormat() {}

    /** Whether a value claims to name a schema. JSON never does. */
    public static boolean isFramed(Headers headers, byte @Nullable [] value) {
        return header(headers) != null
                || (value != null && value.length > 0 && (value[0] == BY_ID || value[0] == BY_GUID));
    }

    static void writePrefix(int schemaId, ByteArrayOutputStream out) {
        out.writeBytes(ByteBuffer.allocate(5).put(BY_ID).putInt(schemaId).array());
    }

    /** Finds the schema that a value was written with, and leaves {@code value} at the start of its Avro data. */
    static Schema writerSchema(Headers headers, ByteBuffer value, SchemaRegistry registry, String subject) {
        byte[] header = header(headers);
        ByteBuffer reference = header == null ? value : ByteBuffer.wrap(header);
        byte kind = reference.hasRemaining() ? reference.get() : -1;
        if (kind == BY_ID && reference.remaining() >= Integer.BYTES) {
            return registry.byId(reference.getInt(), subject);
        }
        if (kind == BY_GUID && reference.remaining() >= 2 * Long.BYTES) {
            return registry.byGuid(new UUID(reference.getLong(), reference.getLong()));
        }
        throw new SerializationException((header == null ? "value" : "header " + SCHEMA_HEADER)
                + " does not start with a schema id in Confluent's wire format");
    }

    private static byte @Nullable [] header(Headers headers) {
        Header header = headers.lastHeader(SCHEMA_HEADER);
        return header == null ? null : header.value();
    }
}
