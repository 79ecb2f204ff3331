package io.takt.schemas.internal;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import io.takt.schemas.WireFormat;
import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import io.takt.schemas.events.EventJson;
import io.takt.schemas.events.Limits;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/** Reads the records of the jobs topic. It waits while the registry is down. */
public final class EventReader {
    /** Names an event, whatever the form of its value. */
    public static final String ID_HEADER = "eventId";

    private final String topic;
    private final Deserializer<JobEvent> avro;

    public EventReader(Cluster cluster) {
        topic = cluster.topic(Topic.JOBS);
        avro = cluster.serde(JobEvent.class).deserializer();
    }

    public Reading read(Headers headers, byte @Nullable [] key, byte @Nullable [] value) {
        Header header = headers.lastHeader(ID_HEADER);
        String id =
                header == null || header.value() == null ? null : new String(header.value(), StandardCharsets.UTF_8);
        try {
            return new Reading.Events(List.of(decode(headers, value)), id);
        } catch (InvalidInputException | SerializationException e) {
            return new Reading.Refused(e.getMessage() == null ? Failures.describe(e) : e.getMessage(), null, null, id);
        }
    }

    private Event decode(Headers headers, byte @Nullable [] value) {
        if (value == null || value.length == 0) {
            throw new InvalidInputException("the value is empty; to remove a job, send an event of type cancel");
        }
        if (value.length > Limits.EVENT_BYTES) {
            throw new InvalidInputException(
                    "the value has " + value.length + " bytes; the limit for an event is " + Limits.EVENT_BYTES);
        }
        return WireFormat.isFramed(headers, value)
                ? EventAvro.read(avro.deserialize(topic, headers, value))
                : EventJson.read(value);
    }
}
