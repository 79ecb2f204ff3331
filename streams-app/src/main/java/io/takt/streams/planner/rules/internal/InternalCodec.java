package io.takt.streams.planner.rules.internal;

import io.takt.schemas.GeneratedClasses;
import io.takt.schemas.internal.AvroValues;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.jspecify.annotations.Nullable;

/**
 * The encoding of the planner's own topics and stores: Avro's single-object format, in which the schema's fingerprint is
 * the version. It needs no registry, so state can be restored while the registry is down. Not for sharing between
 * threads: it reuses its buffers, which Avro's own message classes do not.
 */
public final class InternalCodec<T> {
    private static final short MARKER = (short) 0x01C3;

    private final String name;
    private final byte[] header;
    private final DatumWriter<T> writer;
    private final Map<Long, DatumReader<T>> readersByFingerprint = new HashMap<>();
    private final @Nullable DirectReader<T> direct;
    private final AvroValues values = new AvroValues();
    private final Buffer out = new Buffer();
    private final BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(out, null);

    /** Reads the current version of a record faster than Avro's general reader does. */
    @FunctionalInterface
    public interface DirectReader<T> {
        T read(AvroValues in) throws IOException;
    }

    public InternalCodec(Class<T> type) {
        this(type, null);
    }

    public InternalCodec(Class<T> type, @Nullable DirectReader<T> direct) {
        this.direct = direct;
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
        for (Schema written : withEarlierVersions(schema)) {
            readersByFingerprint.put(
                    SchemaNormalization.parsingFingerprint64(written),
                    new SpecificDatumReader<>(written, schema, model));
        }
    }

    public byte[] encode(T value) {
        try {
            out.size = 0;
            encoder.writeFixed(header);
            writer.write(value, encoder);
            encoder.flush();
            return Arrays.copyOf(out.bytes, out.size);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public T decode(byte[] bytes) {
        return decodeAll(bytes).get(0);
    }

    /** Reads values that were encoded one by one, and joined. */
    public List<T> decodeAll(byte[] bytes) {
        AvroValues in = values.of(bytes, 0, bytes.length);
        BinaryDecoder decoder = in.decoder();
        ByteBuffer found = ByteBuffer.allocate(header.length).order(ByteOrder.LITTLE_ENDIAN);
        List<T> all = new ArrayList<>();
        try {
            do {
                decoder.readFixed(found.array());
                if (direct != null && Arrays.equals(found.array(), header)) {
                    all.add(direct.read(in));
                    continue;
                }
                DatumReader<T> reader = readersByFingerprint.get(found.getLong(Short.BYTES));
                if (found.getShort(0) != MARKER || reader == null) {
                    throw new IllegalStateException("the planner's topics hold a " + name
                            + " of an unknown version; run the release that wrote it");
                }
                all.add(reader.read(null, decoder));
            } while (!decoder.isEnd());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return all;
    }

    /** Each schema that a release has written is a resource beside this class: Name-1.avsc, Name-2.avsc and so on. */
    private static List<Schema> withEarlierVersions(Schema current) {
        List<Schema> versions = new ArrayList<>();
        while (true) {
            String file = current.getName() + "-" + (versions.size() + 1) + ".avsc";
            try (InputStream text = InternalCodec.class.getResourceAsStream(file)) {
                if (text == null) {
                    versions.add(current);
                    return versions;
                }
                versions.add(new Schema.Parser().parse(text));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** The JDK's takes a lock for every call, which showed in the profile of the planner's intake. */
    private static final class Buffer extends OutputStream {
        private byte[] bytes = new byte[1024];
        private int size;

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] more, int from, int length) {
            if (size + length > bytes.length) {
                bytes = Arrays.copyOf(bytes, 2 * (size + length));
            }
            System.arraycopy(more, from, bytes, size, length);
            size += length;
        }
    }
}
