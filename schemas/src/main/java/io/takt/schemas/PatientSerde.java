package io.takt.schemas;

import io.takt.schemas.internal.AvroSerde;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** A serde that waits while the registry is down, and passes tombstones through. */
abstract class PatientSerde<T extends SpecificRecord> implements Serde<T>, AvroSerde<T> {
    final AvroCodec<T> codec;
    private final Patience patience;

    PatientSerde(Class<T> type, Patience patience) {
        this.codec = new AvroCodec<>(type);
        this.patience = patience;
    }

    abstract byte[] encode(String topic, T value);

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
    public final Serializer<T> serializer() {
        return new Serializer<>() {
            @Override
            public byte @Nullable [] serialize(String topic, @Nullable T value) {
                return value == null ? null : patience.outlast(() -> encode(topic, value));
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
