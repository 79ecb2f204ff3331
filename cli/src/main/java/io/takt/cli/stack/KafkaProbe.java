package io.takt.cli.stack;

import io.takt.schemas.Cluster;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;

/** Asks Kafka whether it answers, and whether anything keeps the readers of some topics waiting. */
final class KafkaProbe implements AutoCloseable {
    private final Admin admin;
    private final int timeoutMillis;

    KafkaProbe(Cluster cluster, Duration timeout) {
        admin = cluster.admin();
        timeoutMillis = (int) Math.min(Integer.MAX_VALUE, timeout.toMillis());
    }

    void ping() throws ExecutionException, InterruptedException {
        admin.describeCluster(new DescribeClusterOptions().timeoutMs(timeoutMillis))
                .nodes()
                .get();
    }

    /** In the form of {@link io.takt.schemas.Service#waits}. A topic that cannot be described is passed over. */
    Map<String, Long> waits(Set<String> topics) throws InterruptedException {
        Map<String, Long> waits = new HashMap<>();
        Map<TopicPartition, OffsetSpec> partitions = new HashMap<>();
        var descriptions = admin.describeTopics(topics, new DescribeTopicsOptions().timeoutMs(timeoutMillis));
        for (var description : descriptions.topicNameValues().values()) {
            answer(description)
                    .ifPresent(topic -> topic.partitions().forEach(info -> {
                        TopicPartition partition = new TopicPartition(topic.name(), info.partition());
                        if (info.leader() == null || info.leader().isEmpty()) {
                            waits.put("the election of a leader for " + partition, 0L);
                        } else {
                            partitions.put(partition, OffsetSpec.latest());
                        }
                    }));
        }
        // In this order, a record that arrives between the two cannot pass for an open transaction.
        Map<TopicPartition, Long> written = ends(partitions, IsolationLevel.READ_UNCOMMITTED);
        ends(partitions, IsolationLevel.READ_COMMITTED).forEach((partition, readable) -> {
            if (readable < written.getOrDefault(partition, 0L)) {
                waits.put("an open transaction that blocks " + partition + " at offset " + readable, readable);
            }
        });
        return waits;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private Map<TopicPartition, Long> ends(Map<TopicPartition, OffsetSpec> partitions, IsolationLevel level)
            throws InterruptedException {
        Map<TopicPartition, Long> ends = new HashMap<>();
        var result = admin.listOffsets(partitions, new ListOffsetsOptions(level).timeoutMs(timeoutMillis));
        for (TopicPartition partition : partitions.keySet()) {
            answer(result.partitionResult(partition)).ifPresent(end -> ends.put(partition, end.offset()));
        }
        return ends;
    }

    private static <T> Optional<T> answer(KafkaFuture<T> question) throws InterruptedException {
        try {
            return Optional.of(question.get());
        } catch (ExecutionException unanswered) {
            return Optional.empty();
        }
    }
}
