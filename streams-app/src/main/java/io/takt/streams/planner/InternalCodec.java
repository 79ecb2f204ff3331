package io.takt.streams.planner;

import io.takt.schemas.GeneratedClasses;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;

/**
 * The encoding of the planner's own topics and stores: Avro's single-object format, in which the schema's fingerprint is
 * the version. It needs no registry, so state can be restored while the registry is down. Not for sharing between
 * threads: it reuses its buffers, which Avro's own message classes do not.
 */
final class InternalCodec<T> {
    private static final short MARKER = (short) 0x01C3;

    private final String name;
    private final byte[] header;
    private final DatumWriter<T> writer;
    private final DatumReader<T> reader;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(out, null);

    InternalCodec(Class<T> type) {
        GeneratedClasses.trust();
        SpecificData model = SpecificData.getForClass(type);
        model.setCustomCoders(true);
        Schema schema = model.getSchema(type);
        name = schema.getName();
        header = ByteBuffer.allocate(Short.BYTES + Long.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort(MARKER)
                .putLong(SchemaNormalization.parsingFingerprint64(schema))
                .array();
        writer = new SpecificDatumWriter<>(schema, model);
        reader = new SpecificDatumReader<>(schema, schema, model);
    }

    byte[] encode(T value) {
        try {
            out.reset();
            encoder.writeFixed(header);
            writer.write(value, encoder);
            encoder.flush();
            return out.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    T decode(byte[] bytes) {
        return decodeAll(bytes).get(0);
    }

    /** Reads values that were encoded one by one, and joined. */
    List<T> decodeAll(byte[] bytes) {
        BinaryDecoder decoder = DecoderFactory.get().binaryDecoder(bytes, null);
        byte[] found = new byte[header.length];
        List<T> values = new ArrayList<>();
        try {
            do {
                decoder.readFixed(found);
                if (!Arrays.equals(found, header)) {
                    throw new IllegalStateException("the planner's topics hold a " + name
                            + " of an unknown version; run the release that wrote it");
                }
                values.add(reader.read(null, decoder));
            } while (!decoder.isEnd());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return values;
    }
}
