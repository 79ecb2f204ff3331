package io.takt.schemas.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;

/** Follows topics from their ends. */
public final class Tails {
    private Tails() {}

    /**
     * Adds a topic to what a consumer reads, this many offsets before the end of each partition. False if the topic
     * does not exist, or this user may not see it.
     */
    public static boolean add(Consumer<?, ?> consumer, String topic, int offsetsBack) {
        List<TopicPartition> added = partitions(consumer, topic);
        if (added.isEmpty()) {
            return false;
        }
        consumer.assign(
                Stream.concat(consumer.assignment().stream(), added.stream()).toList());
        Map<TopicPartition, Long> first = offsetsBack == 0 ? Map.of() : consumer.beginningOffsets(added);
        consumer.endOffsets(added)
                .forEach((partition, end) ->
                        consumer.seek(partition, Math.max(first.getOrDefault(partition, 0L), end - offsetsBack)));
        return true;
    }

    /** Whether a consumer has read up to these offsets. */
    public static boolean reached(Consumer<?, ?> consumer, Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
    }

    private static List<TopicPartition> partitions(Consumer<?, ?> consumer, String topic) {
        try {
            return consumer.partitionsFor(topic).stream()
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .toList();
        } catch (AuthorizationException hidden) {
            return List.of();
        }
    }
}
