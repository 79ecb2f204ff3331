package io.takt.streams.planner;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.MachineSolution;
import io.takt.schemas.avro.PlannerInput;
import io.takt.schemas.events.Answer;
import io.takt.streams.planner.rules.internal.InternalCodec;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decodes each worker's answer and keys it by its machine. A bad one is dropped, and its request times out. */
final class AnswerIntake extends ContextualProcessor<byte[], byte[], String, Outgoing> {
    private static final Logger LOG = LoggerFactory.getLogger(AnswerIntake.class);

    /** Twice the largest true answer, and half of what the inbox takes. */
    private static final int MAX_BYTES = Topic.MAX_RECORD_BYTES / 2;

    private final String topic;
    private final RecordRoom room;
    private final Deserializer<MachineSolution> avro;
    private final InternalCodec<PlannerInput> codec = new InternalCodec<>(PlannerInput.class);

    AnswerIntake(Cluster cluster, RecordRoom room) {
        this.room = room;
        topic = cluster.topic(Topic.SOLUTIONS);
        avro = cluster.serde(MachineSolution.class).deserializer();
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        if (record.value() == null || record.value().length > MAX_BYTES) {
            LOG.warn("Dropped an empty or oversized record of {}", topic);
            return;
        }
        Answer answer;
        try {
            answer = Answer.fromAvro(avro.deserialize(topic, record.headers(), record.value()));
        } catch (InvalidInputException | SerializationException e) {
            LOG.warn("Dropped a record of {}: {}", topic, e.getMessage());
            return;
        }
        byte[] checked = codec.encode(new PlannerInput(null, answer.toAvro()));
        if (checked.length > room.valueBytes(Outgoing.Route.INBOX)) {
            LOG.warn(
                    "Dropped the answer for machine {}: it {}",
                    answer.machine(),
                    room.explain(Outgoing.Route.INBOX, checked.length));
            return;
        }
        context()
                .forward(new Record<>(
                        answer.machine(),
                        new Outgoing(Outgoing.Route.INBOX, checked),
                        context().currentSystemTimeMs()));
    }
}
