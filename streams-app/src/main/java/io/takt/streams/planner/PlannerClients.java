package io.takt.streams.planner;

import static java.util.Objects.requireNonNull;

import io.takt.schemas.internal.TopicPolicy;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.streams.KafkaClientSupplier;

/** Makes the clients of Kafka Streams: the usual consumers, a {@link FittingAdmin} and a {@link PlannerProducer} in each thread. */
final class PlannerClients implements KafkaClientSupplier {
    private final Shared shared;

    /** By the thread's id, with which Kafka Streams starts the ids of its clients. */
    private final Map<String, Consumer<?, ?>> consumers = new ConcurrentHashMap<>();

    PlannerClients(Shared shared) {
        this.shared = shared;
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return new FittingAdmin(config, TopicPolicy.ofPlanner(shared.cluster().settings()));
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        String thread = thread(config);
        return new PlannerProducer(config, () -> requireNonNull(consumers.get(thread), thread), shared);
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        Consumer<byte[], byte[]> consumer = getRestoreConsumer(config);
        consumers.put(thread(config), consumer);
        return consumer;
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }

    private static String thread(Map<String, Object> config) {
        return String.valueOf(config.get(CommonClientConfigs.CLIENT_ID_CONFIG))
                .replaceFirst("-(producer|consumer)$", "");
    }
}
