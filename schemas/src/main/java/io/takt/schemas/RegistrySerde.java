package io.takt.schemas;

import io.takt.schemas.internal.TopicSchemas;
import io.takt.schemas.registry.RegistryException;
import io.takt.schemas.registry.SchemaRegistry;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;

/** Takt's own implementation of Confluent's wire format. Each topic's subject is its name and {@code -value}. */
final class RegistrySerde<T extends SpecificRecord> extends PatientSerde<T> {
    private record Use(String topic, Schema schema) {}

    private final SchemaRegistry registry;
    private final boolean mayRegister;
    private final Map<Use, Integer> ids = new ConcurrentHashMap<>();
    private final Map<String, String> subjectsByTopic = new ConcurrentHashMap<>();

    RegistrySerde(Class<T> type, SchemaRegistry registry, boolean mayRegister, Patience patience) {
        super(type, patience);
        this.registry = registry;
        this.mayRegister = mayRegister;
    }

    @Override
    byte[] encode(String topic, T value, Schema version) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(256);
        WireFormat.writePrefix(ids.computeIfAbsent(new Use(topic, version), this::schemaId), out);
        codec.write(value, version, out);
        return out.toByteArray();
    }

    @Override
    Written unframe(String topic, boolean isKey, Headers headers, byte[] bytes) {
        ByteBuffer data = ByteBuffer.wrap(bytes);
        String subject = isKey ? topic + "-key" : subjectsByTopic.computeIfAbsent(topic, TopicSchemas::subject);
        try {
            return new Written(WireFormat.writerSchema(headers, data, registry, subject), data);
        } catch (RegistryException e) {
            throw new SerializationException("value names a schema that cannot be used: " + e.getMessage(), e);
        }
    }

    private int schemaId(Use use) {
        String subject = TopicSchemas.subject(use.topic());
        RegistryException refusal = null;
        if (mayRegister) {
            try {
                return registry.register(subject, use.schema());
            } catch (RegistryException e) {
                // A login that may only read can still find a schema that somebody else registered.
                refusal = e;
            }
        }
        try {
            return registry.idOf(subject, use.schema());
        } catch (RegistryException e) {
            boolean absent = refusal == null && e.code() / 100 == 404;
            throw refused(absent ? "lacks" : "refused", use.topic(), refusal == null ? e : refusal);
        }
    }
}
