package io.takt.schemas;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;

/** Avro's binary encoding of one generated record type. Safe to share between threads. */
final class AvroCodec<T extends SpecificRecord> {
    private static final int MAX_CACHED_READERS = 256;
    private static final int BLANK_BYTES = 1024;

    private final SpecificData model;
    private final Schema schema;
    private final Map<Schema, DatumWriter<T>> writers = new ConcurrentHashMap<>();
    private final Map<Schema, DatumReader<T>> readers = new ConcurrentHashMap<>();

    AvroCodec(Class<T> type) {
        GeneratedClasses.trust();
        model = SpecificData.getForClass(type);
        schema = model.getSchema(type);
    }

    Schema schema() {
        return schema;
    }

    /** A record of zeros, empty texts and empty lists, which is what zero bytes decode to. */
    T blank() {
        try {
            return readerFor(schema).read(null, DecoderFactory.get().binaryDecoder(new byte[BLANK_BYTES], null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes with this schema, or an earlier release's that can hold the value. */
    void write(T value, Schema version, ByteArrayOutputStream out) {
        try {
            BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(out, null);
            writers.computeIfAbsent(version, its -> new QuickWriter<>(its, model))
                    .write(value, encoder);
            encoder.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads data that was written with any schema which resolves to this one. */
    T read(Schema writtenWith, ByteBuffer data) {
        try {
            BinaryDecoder decoder = DecoderFactory.get()
                    .binaryDecoder(data.array(), data.arrayOffset() + data.position(), data.remaining(), null);
            T value = readerFor(writtenWith).read(null, decoder);
            if (!decoder.isEnd()) {
                throw new IOException("bytes are left over after the last field");
            }
            return value;
        } catch (EOFException e) {
            throw refusal("it ends before its last field", e);
        } catch (IOException | RuntimeException e) {
            throw refusal(Failures.describe(e), e);
        } catch (StackOverflowError e) {
            throw refusal("it is nested too deeply", e);
        }
    }

    private DatumReader<T> readerFor(Schema writtenWith) {
        if (readers.size() > MAX_CACHED_READERS) {
            readers.clear();
        }
        return readers.computeIfAbsent(
                writtenWith,
                other -> new SpecificDatumReader<>(ReleasedWriters.withoutClashes(other, schema), schema, model));
    }

    private SerializationException refusal(String why, Throwable cause) {
        return new SerializationException("value is not a valid Avro " + schema.getName() + ": " + why, cause);
    }
}
