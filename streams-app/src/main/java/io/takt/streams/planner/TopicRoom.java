package io.takt.streams.planner;

import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import io.takt.streams.planner.rules.Capacity;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Fits the limits to topics that an operator made smaller, where one oversized plan would stop the planner. */
final class TopicRoom {
    private static final Logger LOG = LoggerFactory.getLogger(TopicRoom.class);

    private TopicRoom() {}

    static Capacity of(Cluster cluster) {
        var topics = Stream.of(Topic.INSTANCES, Topic.SOLUTIONS, Topic.SCHEDULES)
                .map(topic -> new ConfigResource(ConfigResource.Type.TOPIC, cluster.topic(topic)))
                .toList();
        try (Admin admin = cluster.admin()) {
            long bytes = admin.describeConfigs(topics).values().values().stream()
                    .mapToLong(TopicRoom::recordBytes)
                    .min()
                    .orElseThrow();
            Capacity capacity = Capacity.within(bytes);
            if (!capacity.equals(Capacity.FULL)) {
                LOG.warn("With max.message.bytes={}, a machine may hold {} open jobs", bytes, capacity.jobs());
            }
            return capacity;
        }
    }

    /** A topic that cannot be described is one just created, or one that this user may only read and write. */
    private static long recordBytes(KafkaFuture<Config> config) {
        try {
            return Long.parseLong(
                    config.get().get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG).value());
        } catch (ExecutionException e) {
            LOG.debug("Assuming that a topic takes the largest plans: {}", Failures.describe(e));
            return Topic.MAX_RECORD_BYTES;
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
