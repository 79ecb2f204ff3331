package io.takt.streams.planner;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import io.takt.schemas.WireFormat;
import io.takt.schemas.avro.InboxEvent;
import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.avro.PlannerInput;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import io.takt.schemas.events.EventJson;
import io.takt.schemas.events.Limits;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/**
 * Decodes and checks each event, and keys it by the machine that it names. Nothing else of the producer's record goes
 * on: its key, headers and timestamp cannot be trusted. A machine's events of one transaction travel as one record,
 * which delays none of them, as nobody can read them before the commit.
 */
final class EventIntake extends ContextualProcessor<byte[], byte[], String, Outgoing> {
    private static final int BATCH_BYTES = 512 * 1024;

    private final String topic;
    private final Deserializer<JobEvent> avro;
    private final Rejects rejects;
    private final InternalCodec<PlannerInput> codec = new InternalCodec<>(PlannerInput.class);
    private final Map<String, ByteArrayOutputStream> batches = new LinkedHashMap<>();
    private int batchedBytes;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init first.
    private BeforeCommit beforeCommit;

    EventIntake(Cluster cluster, Rejects rejects) {
        topic = cluster.topic(Topic.JOBS);
        avro = cluster.serde(JobEvent.class).deserializer();
        this.rejects = rejects;
    }

    @Override
    public void init(ProcessorContext<String, Outgoing> context) {
        super.init(context);
        // After a rollback, these events will be read again.
        clear();
        beforeCommit = new BeforeCommit(context, this::forwardBatches);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata position = context().recordMetadata().orElseThrow();
        InboxEvent input = new InboxEvent();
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
            context().forward(new Record<>(null, rejects.of(null, input, reason), record.timestamp()));
            return;
        }
        Inbox.write(event, input);
        batch(event.machine(), input);
    }

    private void batch(String machine, InboxEvent event) {
        boolean first = batches.isEmpty();
        byte[] encoded = codec.encode(new PlannerInput(event, null));
        batches.computeIfAbsent(machine, id -> new ByteArrayOutputStream()).writeBytes(encoded);
        batchedBytes += encoded.length;
        if (batchedBytes >= BATCH_BYTES) {
            forwardBatches();
        } else if (first) {
            beforeCommit.request();
        }
    }

    private void forwardBatches() {
        batches.forEach((machine, events) -> {
            Outgoing batch = new Outgoing(Outgoing.Route.INBOX, events.toByteArray());
            context().forward(new Record<>(machine, batch, context().currentSystemTimeMs()));
        });
        clear();
    }

    private void clear() {
        batches.clear();
        batchedBytes = 0;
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
