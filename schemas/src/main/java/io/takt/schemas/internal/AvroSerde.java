package io.takt.schemas.internal;

import io.takt.schemas.Cluster;
import java.nio.ByteBuffer;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;

/** The steps inside each serde of a {@link Cluster}. They wait and fail as {@link Cluster#serde} says. */
public interface AvroSerde<T> {
    /** Avro data, and the schema that it was written with. */
    record Written(Schema schema, ByteBuffer data) {}

    @SuppressWarnings("unchecked") // The serde is for that very type.
    static <T extends SpecificRecord> AvroSerde<T> of(Cluster cluster, Class<T> type) {
        return (AvroSerde<T>) cluster.serde(type);
    }

    /** Finds the writer's schema of a record's value, or of its key. */
    Written open(String topic, boolean isKey, Headers headers, byte[] bytes);

    T read(Written written);

    /** Does what the first value written to the topic would: registers this release's schema, or looks it up. */
    void resolve(String topic);

    /** The same for the schema of the last release; false if there is none, or the registry lacks or refuses it. */
    boolean resolveReleased(String topic);
}
