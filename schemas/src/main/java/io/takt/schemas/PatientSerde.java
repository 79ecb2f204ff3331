package io.takt.schemas;

import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** A serde that waits while the registry is down, and passes tombstones through. */
abstract class PatientSerde<T> implements Serde<T> {
    private final Patience patience;

    PatientSerde(Patience patience) {
        this.patience = patience;
    }

    abstract byte[] encode(String topic, T value);

    abstract T decode(String topic, Headers headers, byte[] value);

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
