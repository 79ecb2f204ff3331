package io.takt.streams.planner;

import static java.util.Objects.requireNonNullElse;

import io.takt.schemas.avro.InboxEvent;
import io.takt.schemas.avro.PlannerInput;
import io.takt.schemas.events.Event;
import io.takt.schemas.internal.EventReader;
import io.takt.schemas.internal.Reading;
import io.takt.schemas.internal.Status;
import io.takt.streams.planner.Outgoing.Route;
import io.takt.streams.planner.rules.internal.Effect;
import io.takt.streams.planner.rules.internal.InternalCodec;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Decodes and checks each event, and keys it by the machine that it names, as the producer's key cannot be trusted. A
 * machine's events of one transaction travel as one record, which delays none of them, as nobody can read them before
 * the commit.
 */
final class EventIntake extends ContextualProcessor<byte[], byte[], String, Outgoing> {
    /** Of all machines together. More would leave the sending to the commit, which waits for it. */
    private static final int BATCH_BYTES = 900 * 1024;

    private final Shared shared;
    private final EventReader reader;
    private final InternalCodec<PlannerInput> codec = new InternalCodec<>(PlannerInput.class);
    private final Map<String, List<byte[]>> batches = new LinkedHashMap<>();
    private int batchedBytes;
    private int room;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init first.
    private BeforeCommit beforeCommit;

    EventIntake(Shared shared) {
        this.shared = shared;
        reader = new EventReader(shared.cluster());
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
        InboxEvent input = origin(record);
        Reading reading = reader.read(record.headers(), record.key(), record.value());
        if (reading instanceof Reading.Events read) {
            int last = read.events().size() - 1;
            for (int index = 0; index < last; index++) {
                batch(read.events().get(index), origin(record));
            }
            input.setEventId(read.eventId());
            batch(read.events().get(last), input);
        } else if (reading instanceof Reading.Refused refused) {
            input.setJob(requireNonNullElse(refused.job(), ""));
            input.setEventId(refused.eventId());
            report(refused.machine(), input, Status.REJECTED, refused.reason());
        } else if (reading instanceof Reading.Skipped skipped) {
            report(null, input, Status.IGNORED, skipped.reason());
        }
    }

    private InboxEvent origin(Record<byte[], byte[]> record) {
        RecordMetadata position = context().recordMetadata().orElseThrow();
        InboxEvent input = new InboxEvent();
        input.setJob("");
        input.setReceivedAt(context().currentSystemTimeMs());
        input.setRecordedAt(recordedAt(record.timestamp()));
        input.setPartition(position.partition());
        input.setOffset(position.offset());
        input.setKey(Reports.key(record.key()));
        input.setValue(record.value() == null ? null : ByteBuffer.wrap(record.value()));
        return input;
    }

    /** A producer whose clock runs ahead must not silence the others. Most records need no look at the clock. */
    private long recordedAt(long timestamp) {
        if (shared.ownTime()) {
            return shared.clock().millis();
        }
        return timestamp <= context().currentSystemTimeMs()
                ? timestamp
                : Math.min(timestamp, shared.clock().millis());
    }

    private void batch(Event event, InboxEvent input) {
        Inbox.write(event, input);
        byte[] encoded = codec.encode(new PlannerInput(input, null));
        if (encoded.length > room) {
            String reason = "the event " + shared.room().explain(Route.INBOX, encoded.length);
            report(event.machine(), input, Status.REJECTED, reason);
            return;
        }
        if (batchedBytes + encoded.length > Math.min(BATCH_BYTES, room)) {
            forwardBatches();
        }
        boolean first = batches.isEmpty();
        batches.computeIfAbsent(event.machine(), id -> new ArrayList<>()).add(encoded);
        batchedBytes += encoded.length;
        if (first) {
            shared.load().eventsComing();
            beforeCommit.request();
        }
    }

    private void report(@Nullable String machine, InboxEvent input, Status status, String reason) {
        shared.reports()
                .ofEvent(input, machine, new Effect.Verdict(status, reason), null, report -> send(machine, report));
    }

    private void forwardBatches() {
        batches.forEach((machine, events) -> send(machine, new Outgoing(Route.INBOX, joined(events))));
        clear();
    }

    private static byte[] joined(List<byte[]> parts) {
        ByteBuffer whole =
                ByteBuffer.allocate(parts.stream().mapToInt(part -> part.length).sum());
        parts.forEach(whole::put);
        return whole.array();
    }

    private void send(@Nullable String machine, Outgoing outgoing) {
        context().forward(new Record<>(machine, outgoing, context().currentSystemTimeMs()));
    }

    private void clear() {
        batches.clear();
        batchedBytes = 0;
        room = shared.room().valueBytes(Route.INBOX);
    }
}
