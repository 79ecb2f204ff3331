package io.takt.schemas.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/**
 * Reads the fields of a known schema one by one. The planner's two hottest records are read so, as Avro's general reader
 * took an eighth of its time. Each nullable field is a union with null first.
 */
public final class AvroValues {
    private BinaryDecoder decoder = DecoderFactory.get().binaryDecoder(new byte[0], null);

    /** Starts on other bytes. */
    public AvroValues of(byte[] bytes, int from, int length) {
        decoder = DecoderFactory.get().binaryDecoder(bytes, from, length, decoder);
        return this;
    }

    public BinaryDecoder decoder() {
        return decoder;
    }

    /** Whether the nullable field that comes next has a value. */
    public boolean present() throws IOException {
        int branch = decoder.readIndex();
        if (branch != 0 && branch != 1) {
            throw new IOException("a nullable field has branch " + branch);
        }
        return branch == 1;
    }

    public @Nullable Long whole() throws IOException {
        return present() ? decoder.readLong() : null;
    }

    public @Nullable Double number() throws IOException {
        return present() ? decoder.readDouble() : null;
    }

    public @Nullable Instant time() throws IOException {
        return present() ? Instant.ofEpochMilli(decoder.readLong()) : null;
    }

    public @Nullable String text() throws IOException {
        return present() ? decoder.readString() : null;
    }

    public @Nullable ByteBuffer bytes() throws IOException {
        return present() ? decoder.readBytes(null) : null;
    }
}
