package io.takt.schemas;

import io.takt.core.InvalidInputException;
import io.takt.schemas.registry.RegistryUnavailableException;
import io.takt.schemas.registry.RestRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** The serializer and deserializer classes that an operator names in the settings, such as Confluent's own. */
final class OperatorSerde<T extends SpecificRecord> extends PatientSerde<T> {
    static final String SERIALIZER = "serde.serializer";
    static final String DESERIALIZER = "serde.deserializer";

    /** Failures that say nothing about the record. */
    private static final List<Class<? extends Exception>> OUTAGES = List.of(
            SocketException.class,
            SocketTimeoutException.class,
            UnknownHostException.class,
            SSLException.class,
            RetriableException.class,
            AuthenticationException.class);

    private final Class<T> type;
    private final RegistrySerde<T> own;
    private final Serializer<Object> serializer;
    private final Deserializer<?> deserializer;

    @SuppressWarnings("unchecked") // The class is known only by name, and Avro serializers take any record.
    OperatorSerde(Class<T> type, Settings settings, RegistrySerde<T> own, Patience patience) {
        super(type, patience);
        this.type = type;
        this.own = own;
        Map<String, Object> config = new HashMap<>(settings.section("serde.config"));
        config.putIfAbsent("schema.registry.url", RestRegistry.urls(settings));
        serializer = instantiate(settings, SERIALIZER, Serializer.class);
        serializer.configure(config, false);
        deserializer = instantiate(settings, DESERIALIZER, Deserializer.class);
        deserializer.configure(config, false);
    }

    @Override
    byte[] encode(String topic, T value, Schema version) {
        Object record = version.equals(codec.schema()) ? value : inVersion(value, version);
        try {
            return serializer.serialize(topic, record);
        } catch (RuntimeException e) {
            throw isOutage(e) ? outage(e) : refused("refused", topic, e);
        }
    }

    @Override
    T decode(String topic, Headers headers, byte[] value) {
        Object decoded = deserialize(topic, false, headers, value);
        return type.isInstance(decoded) ? type.cast(decoded) : read(written(decoded));
    }

    @Override
    Written unframe(String topic, boolean isKey, Headers headers, byte[] bytes) {
        return written(deserialize(topic, isKey, headers, bytes));
    }

    private Written written(@Nullable Object decoded) {
        if (!(decoded instanceof GenericRecord record)) {
            throw new SerializationException("value is not an Avro " + type.getSimpleName());
        }
        GenericData model = record instanceof SpecificRecordBase own ? own.getSpecificData() : GenericData.get();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            new GenericDatumWriter<>(record.getSchema(), model)
                    .write(record, EncoderFactory.get().directBinaryEncoder(out, null));
        } catch (IOException | RuntimeException e) {
            throw new SerializationException("value is not an Avro " + type.getSimpleName(), e);
        }
        return new Written(record.getSchema(), ByteBuffer.wrap(out.toByteArray()));
    }

    private Object inVersion(T value, Schema version) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        codec.write(value, version, out);
        try {
            return new GenericDatumReader<>(version)
                    .read(null, DecoderFactory.get().binaryDecoder(out.toByteArray(), null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private @Nullable Object deserialize(String topic, boolean isKey, Headers headers, byte[] bytes) {
        try {
            return deserializer.deserialize(topic, headers, bytes);
        } catch (RuntimeException e) {
            if (Failures.causes(e).anyMatch(AuthorizationException.class::isInstance)) {
                // Denied for this schema, or for all? Takt's own client can tell, and throws its refusal if the first.
                own.unframe(topic, isKey, headers, bytes);
                throw outage(e);
            }
            throw isOutage(e) ? outage(e) : new SerializationException(Failures.describe(e), e);
        }
    }

    private static boolean isOutage(RuntimeException failure) {
        return Failures.causes(failure)
                .anyMatch(cause -> OUTAGES.stream().anyMatch(outage -> outage.isInstance(cause)));
    }

    private static RegistryUnavailableException outage(RuntimeException failure) {
        return new RegistryUnavailableException("the schema registry is unavailable: " + Failures.describe(failure));
    }

    private static <C> C instantiate(Settings settings, String key, Class<C> kind) {
        String name = settings.text(key)
                .orElseThrow(() -> new InvalidInputException("set both " + SERIALIZER + " and " + DESERIALIZER));
        try {
            return Class.forName(name).asSubclass(kind).getConstructor().newInstance();
        } catch (ReflectiveOperationException | ClassCastException | LinkageError e) {
            throw new InvalidInputException(
                    "setting " + key + " is '" + name + "'; it must be a Kafka " + kind.getSimpleName()
                            + " on the class path (add its jars to TAKT_PLUGINS)",
                    e);
        }
    }
}
