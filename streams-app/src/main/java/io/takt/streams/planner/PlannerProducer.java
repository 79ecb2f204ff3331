package io.takt.streams.planner;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** A stream thread's producer. It fences every transaction, and learns the limits of topics from their refusals. */
final class PlannerProducer extends KafkaProducer<byte[], byte[]> {
    private final Supplier<Consumer<?, ?>> consumer;
    private final String inbox;
    private final RecordRoom room;

    /** The consumer is that of the same thread. */
    PlannerProducer(Map<String, Object> config, Supplier<Consumer<?, ?>> consumer, Shared shared) {
        super(config, new ByteArraySerializer(), new ByteArraySerializer());
        this.consumer = consumer;
        inbox = Outgoing.Route.INBOX.topic(shared.cluster());
        room = shared.room();
    }

    @Override
    public Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record, @Nullable Callback callback) {
        String topic = record.topic();
        int bytes = record.value() == null ? 0 : record.value().length;
        return super.send(record, (position, error) -> {
            if (error instanceof RecordTooLargeException) {
                room.refused(topic, bytes);
            }
            if (callback != null) {
                callback.onCompletion(position, error);
            }
        });
    }

    /**
     * Kafka checks that a thread still owns its shards only when it commits offsets, and one that has read nothing yet has
     * none. Its timers publish all the same, so it commits an offset that already stands.
     */
    @Override
    public void sendOffsetsToTransaction(Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata group) {
        super.sendOffsetsToTransaction(offsets.isEmpty() ? standingOffset(consumer.get()) : offsets, group);
    }

    private Map<TopicPartition, OffsetAndMetadata> standingOffset(Consumer<?, ?> reader) {
        for (TopicPartition shard : reader.assignment()) {
            if (shard.topic().equals(inbox)) {
                OffsetAndMetadata committed = reader.committed(Set.of(shard)).get(shard);
                return Map.of(
                        shard,
                        committed != null
                                ? committed
                                : new OffsetAndMetadata(requireNonNull(
                                        reader.beginningOffsets(Set.of(shard)).get(shard))));
            }
        }
        return Map.of();
    }
}
