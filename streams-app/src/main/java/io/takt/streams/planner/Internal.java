package io.takt.streams.planner;

import io.takt.schemas.GeneratedClasses;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.apache.avro.message.MessageDecoder;
import org.apache.avro.message.MessageEncoder;

/**
 * The encoding of the planner's own topics and stores: Avro's single-object format, in which a schema's fingerprint is
 * the version. It needs no registry, so state can be restored while the registry is down.
 */
final class Internal {
    static {
        GeneratedClasses.trust();
    }

    private Internal() {}

    @SuppressWarnings("ByteBufferBackingArray") // Avro wraps an exact copy.
    static <T> byte[] encode(MessageEncoder<T> encoder, T value) {
        try {
            return encoder.encode(value).array();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static <T> T decode(MessageDecoder<T> decoder, byte[] bytes) {
        try {
            return decoder.decode(ByteBuffer.wrap(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
