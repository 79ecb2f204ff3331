package io.takt.schemas;

import io.takt.schemas.internal.AvroSerde;
import io.takt.schemas.internal.ReleasedSchemas;
import io.takt.schemas.internal.TopicSchemas;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A serde that waits while the registry is down, and passes tombstones through. */
abstract class PatientSerde<T extends SpecificRecord> implements Serde<T>, AvroSerde<T> {
    private static final Logger LOG = LoggerFactory.getLogger(PatientSerde.class);

    final AvroCodec<T> codec;
    private final @Nullable Schema released;
    private final Set<String> topicsOnReleased = ConcurrentHashMap.newKeySet();
    private final Patience patience;

    PatientSerde(Class<T> type, Patience patience) {
        this.codec = new AvroCodec<>(type);
        this.released = ReleasedSchemas.before(codec.schema()).orElse(null);
        this.patience = patience;
    }

    /** Throws {@link #refused} if the registry lacks or refuses that version of the schema. */
    abstract byte[] encode(String topic, T value, Schema version);

    abstract Written unframe(String topic, boolean isKey, Headers headers, byte[] bytes);

    T decode(String topic, Headers headers, byte[] value) {
        return read(unframe(topic, false, headers, value));
    }

    @Override
    public final Written open(String topic, boolean isKey, Headers headers, byte[] bytes) {
        return patience.outlast(() -> unframe(topic, isKey, headers, bytes));
    }

    @Override
    public final T read(Written written) {
        return codec.read(written.schema(), written.data());
    }

    @Override
    public final void resolve(String topic) {
        // First, as producers still use it, and a registry would find it incompatible with the newer one.
        resolveReleased(topic);
        patience.outlast(() -> encode(topic, codec.blank(), codec.schema()));
    }

    @Override
    public final boolean resolveReleased(String topic) {
        if (released == null) {
            return false;
        }
        try {
            patience.outlast(() -> encode(topic, codec.blank(), released));
            return true;
        } catch (IllegalStateException refused) {
            LOG.debug("Passing over the released schema: {}", refused.getMessage());
            return false;
        }
    }

    final IllegalStateException refused(String verb, String topic, RuntimeException cause) {
        String subject = TopicSchemas.subject(topic);
        return new IllegalStateException(
                "the schema registry " + verb + " Takt's " + codec.schema().getName() + " schema under subject "
                        + subject + ": " + Failures.describe(cause) + "; register what 'takt schemas " + subject
                        + "' prints, or let Takt register it",
                cause);
    }

    /** A registry that will not take this release's schema may hold the released one, which serves for most values. */
    private byte[] write(String topic, T value) {
        if (released != null && topicsOnReleased.contains(topic) && ReleasedWriters.canWrite(released, value)) {
            return encode(topic, value, released);
        }
        try {
            return encode(topic, value, codec.schema());
        } catch (IllegalStateException refused) {
            if (released == null || !ReleasedWriters.canWrite(released, value)) {
                throw refused;
            }
            byte[] bytes = encode(topic, value, released);
            topicsOnReleased.add(topic);
            return bytes;
        }
    }

    @Override
    public final Serializer<T> serializer() {
        return new Serializer<>() {
            @Override
            public byte @Nullable [] serialize(String topic, @Nullable T value) {
                return value == null ? null : patience.outlast(() -> write(topic, value));
            }

            @Override
            public byte @Nullable [] serialize(String topic, Headers headers, @Nullable T value) {
                // Kafka Streams copies an input's headers to its outputs, where this one would name the wrong schema.
                if (headers.lastHeader(WireFormat.SCHEMA_HEADER) != null) {
                    headers.remove(WireFormat.SCHEMA_HEADER);
                }
                return serialize(topic, value);
            }
        };
    }

    @Override
    public final Deserializer<T> deserializer() {
        return new Deserializer<>() {
            @Override
            public @Nullable T deserialize(String topic, byte @Nullable [] value) {
                return deserialize(topic, new RecordHeaders(), value);
            }

            @Override
            public @Nullable T deserialize(String topic, Headers headers, byte @Nullable [] value) {
                return value == null ? null : patience.outlast(() -> decode(topic, headers, value));
            }
        };
    }
}
