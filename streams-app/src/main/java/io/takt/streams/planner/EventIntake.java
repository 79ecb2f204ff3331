package io.takt.streams.planner;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import io.takt.schemas.WireFormat;
import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.avro.PlannerInput;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import io.takt.schemas.events.EventJson;
import io.takt.schemas.events.Limits;
import java.nio.ByteBuffer;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/**
 * Decodes and checks each event, and keys it by the machine that it names. Nothing else of the producer's record goes
 * on: its key, headers and timestamp cannot be trusted.
 */
final class EventIntake extends ContextualProcessor<byte[], byte[], String, Outgoing> {
    private final String topic;
    private final Deserializer<JobEvent> avro;
    private final Rejects rejects;

    EventIntake(Cluster cluster, Rejects rejects) {
        topic = cluster.topic(Topic.JOBS);
        avro = cluster.serde(JobEvent.class).deserializer();
        this.rejects = rejects;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata position = context().recordMetadata().orElseThrow();
        PlannerInput input = new PlannerInput();
        input.setReceivedAt(context().currentSystemTimeMs());
        input.setPartition(position.partition());
        input.setOffset(position.offset());
        input.setKey(Rejects.key(record.key()));
        input.setValue(record.value() == null ? null : ByteBuffer.wrap(record.value()));
        Event event;
        try {
            event = decode(record);
        } catch (InvalidInputException | SerializationException e) {
            String reason = e.getMessage() == null ? Failures.describe(e) : e.getMessage();
            context().forward(new Record<>(null, rejects.of(input, reason), record.timestamp()));
            return;
        }
        input.setEvent(EventAvro.write(event));
        Outgoing checked = new Outgoing(Outgoing.Route.INBOX, Internal.encode(PlannerInput.getEncoder(), input));
        context().forward(new Record<>(event.machine(), checked, record.timestamp()));
    }

    private Event decode(Record<byte[], byte[]> record) {
        byte[] value = record.value();
        if (value == null || value.length == 0) {
            throw new InvalidInputException("the value is empty; to remove a job, send an event of type cancel");
        }
        if (value.length > Limits.EVENT_BYTES) {
            throw new InvalidInputException(
                    "the value has " + value.length + " bytes; the limit for an event is " + Limits.EVENT_BYTES);
        }
        return WireFormat.isFramed(record.headers(), value)
                ? EventAvro.read(avro.deserialize(topic, record.headers(), value))
                : EventJson.read(value);
    }
}
