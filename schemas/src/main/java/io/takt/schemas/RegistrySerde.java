package io.takt.schemas;

import io.takt.schemas.registry.RegistryException;
import io.takt.schemas.registry.SchemaRegistry;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;

/** Takt's own implementation of Confluent's wire format. Each topic's subject is its name and {@code -value}. */
final class RegistrySerde<T extends SpecificRecord> extends PatientSerde<T> {
    private final SchemaRegistry registry;
    private final boolean mayRegister;
    private final Map<String, Integer> idsByTopic = new ConcurrentHashMap<>();

    RegistrySerde(Class<T> type, SchemaRegistry registry, boolean mayRegister, Patience patience) {
        super(type, patience);
        this.registry = registry;
        this.mayRegister = mayRegister;
    }

    @Override
    byte[] encode(String topic, T value) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(256);
        WireFormat.writePrefix(idsByTopic.computeIfAbsent(topic, this::schemaId), out);
        codec.write(value, out);
        return out.toByteArray();
    }

    @Override
    Written unframe(String topic, boolean isKey, Headers headers, byte[] bytes) {
        ByteBuffer data = ByteBuffer.wrap(bytes);
        try {
            return new Written(WireFormat.writerSchema(headers, data, registry), data);
        } catch (RegistryException e) {
            throw new SerializationException("value names a schema that cannot be used: " + e.getMessage(), e);
        }
    }

    private int schemaId(String topic) {
        String subject = topic + "-value";
        try {
            return mayRegister ? registry.register(subject, codec.schema()) : registry.idOf(subject, codec.schema());
        } catch (RegistryException e) {
            throw new IllegalStateException(
                    "the schema registry " + (mayRegister ? "refused" : "lacks") + " Takt's "
                            + codec.schema().getName() + " schema under subject " + subject + ": " + e.getMessage(),
                    e);
        }
    }
}
