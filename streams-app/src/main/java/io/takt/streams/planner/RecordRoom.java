package io.takt.streams.planner;

import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import io.takt.streams.planner.Outgoing.Route;
import io.takt.streams.planner.rules.Capacity;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The largest record that each of the planner's topics takes. A send that fails undoes its whole transaction, and would
 * fail again after every restore, so nothing larger may be tried. Safe to share between threads.
 */
final class RecordRoom {
    private static final Logger LOG = LoggerFactory.getLogger(RecordRoom.class);

    /** The key, and Kafka's own framing. */
    private static final int OVERHEAD_BYTES = 512;

    /** An answer holds only ids, which are at most this share of a plan. */
    private static final int PLAN_PER_ANSWER = 4;

    private final Cluster cluster;
    private final Map<Route, String> topics = new EnumMap<>(Route.class);
    private final Map<String, Integer> limits = new ConcurrentHashMap<>();
    private final int producerLimit;
    private volatile Capacity capacity = Capacity.FULL;

    RecordRoom(Cluster cluster) {
        this.cluster = cluster;
        Arrays.stream(Route.values()).forEach(route -> topics.put(route, route.topic(cluster)));
        Map<String, Object> streams = cluster.streamsProperties();
        producerLimit = Math.min(
                producerSetting(streams, ProducerConfig.MAX_REQUEST_SIZE_CONFIG),
                producerSetting(streams, ProducerConfig.BUFFER_MEMORY_CONFIG));
        fitCapacity();
    }

    /** Asks Kafka. A topic that cannot be described shows its limit when it first refuses a record. */
    void describeTopics() {
        List<ConfigResource> resources = Stream.concat(
                        topics.values().stream(), Stream.of(cluster.topic(Topic.SOLUTIONS)))
                .map(topic -> new ConfigResource(ConfigResource.Type.TOPIC, topic))
                .toList();
        try (Admin admin = cluster.admin()) {
            admin.describeConfigs(resources).values().forEach((topic, config) -> note(topic.name(), config));
        }
        fitCapacity();
    }

    /** Takes the next lower power of two for the topic's limit, as most limits are one. */
    void refused(String topic, int valueBytes) {
        if (!topics.containsValue(topic)) {
            return;
        }
        int limit = limits.merge(topic, Integer.highestOneBit(valueBytes + OVERHEAD_BYTES - 1), Math::min);
        LOG.warn(
                "Kafka refused {} bytes on {}; until a restart, its limit is taken to be {}", valueBytes, topic, limit);
        fitCapacity();
    }

    int valueBytes(Route route) {
        return limit(route) - OVERHEAD_BYTES;
    }

    Capacity capacity() {
        return capacity;
    }

    /** Says why something of this size cannot be sent, and how to change that. */
    String explain(Route route, int bytes) {
        String fix = limit(route) == producerLimit && producerLimit < Topic.MAX_RECORD_BYTES
                ? "kafka.producer.max.request.size and buffer.memory"
                : "max.message.bytes of " + topics.get(route);
        return "takes " + bytes + " bytes, and only " + valueBytes(route) + " can be sent; raise " + fix
                + " and restart the planner";
    }

    private int limit(Route route) {
        return Math.min(producerLimit, limits.getOrDefault(topics.get(route), Topic.MAX_RECORD_BYTES));
    }

    private synchronized void fitCapacity() {
        long answers = Math.min(limit(Route.INBOX), limits.getOrDefault(cluster.topic(Topic.SOLUTIONS), producerLimit));
        long bytes = Math.min(Math.min(limit(Route.SCHEDULES), limit(Route.INSTANCES)), PLAN_PER_ANSWER * answers);
        Capacity fitting = Capacity.within(bytes);
        if (!fitting.equals(capacity)) {
            LOG.warn("With records of at most {} bytes, a machine may hold {} open jobs", bytes, fitting.jobs());
        }
        capacity = fitting;
    }

    private void note(String topic, KafkaFuture<Config> config) {
        try {
            ConfigEntry limit = config.get().get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG);
            if (limit != null && limit.value() != null) {
                limits.put(topic, Integer.parseInt(limit.value()));
            }
        } catch (ExecutionException e) {
            LOG.debug("Assuming that {} takes the largest plans: {}", topic, Failures.describe(e));
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** Kafka names a value that is no number when the planner starts. */
    private static int producerSetting(Map<String, Object> streams, String key) {
        String value = String.valueOf(streams.getOrDefault(StreamsConfig.producerPrefix(key), streams.get(key)))
                .strip();
        return value.matches("\\d{1,9}")
                ? Math.min(Integer.parseInt(value), Topic.MAX_RECORD_BYTES)
                : Topic.MAX_RECORD_BYTES;
    }
}
