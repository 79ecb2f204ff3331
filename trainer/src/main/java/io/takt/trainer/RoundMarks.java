package io.takt.trainer;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.LoggerFactory;

/**
 * Where the last round's examples ended. The group's offsets say so, but Kafka forgets those a week after their commit.
 * So they are committed again while the trainer runs, and a file in the state folder outlasts a long stop.
 */
final class RoundMarks {
    private static final Duration RENEWAL = Duration.ofHours(1);
    private static final String TOPIC_ID = "topic.id";

    private final Consumer<?, ?> consumer;
    private final Set<TopicPartition> partitions;
    private final String topicId;
    private final Path file;
    private final Path proposal;
    private long committedAt = System.nanoTime() - RENEWAL.toNanos();

    RoundMarks(Cluster cluster, Topic topic, Consumer<?, ?> consumer, Set<TopicPartition> partitions, Path folder) {
        this.consumer = consumer;
        this.partitions = partitions;
        topicId = topicId(cluster, topic);
        String prefix = topic == Topic.EXAMPLES ? "" : "histories.";
        file = folder.resolve(cluster.name(prefix + "trained.offsets"));
        proposal = folder.resolve(cluster.name(prefix + "round.offsets"));
    }

    Map<TopicPartition, Long> current() {
        Map<TopicPartition, Long> committed = new HashMap<>();
        consumer.committed(partitions).forEach((partition, mark) -> {
            if (mark != null) {
                committed.put(partition, mark.offset());
            }
        });
        Map<TopicPartition, Long> marks = committed.isEmpty() ? read(file) : committed;
        if (!marks.isEmpty() && (committed.isEmpty() || System.nanoTime() - committedAt >= RENEWAL.toNanos())) {
            store(marks);
        }
        return marks;
    }

    /** Notes where a round's examples end, before their file appears. It counts for nothing until it is accepted. */
    void propose(Map<TopicPartition, Long> marks) {
        write(proposal, marks);
    }

    /** Call it once the round can no longer be lost, and again after a restart. */
    void accept() {
        Map<TopicPartition, Long> marks = read(proposal);
        if (!marks.isEmpty()) {
            store(marks);
        }
        WholeFile.delete(proposal);
    }

    private void store(Map<TopicPartition, Long> marks) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        marks.forEach((partition, offset) -> offsets.put(partition, new OffsetAndMetadata(offset)));
        consumer.commitSync(offsets);
        write(file, marks);
        committedAt = System.nanoTime();
    }

    private void write(Path target, Map<TopicPartition, Long> marks) {
        Properties lines = new Properties();
        lines.put(TOPIC_ID, topicId);
        marks.forEach((partition, offset) -> lines.put(partition.toString(), offset.toString()));
        WholeFile.write(target, out -> lines.store(out, null));
    }

    /** Empty also if the file is of another cluster, or of a topic that has since been made anew. */
    private Map<TopicPartition, Long> read(Path source) {
        Map<TopicPartition, Long> marks = new HashMap<>();
        try {
            Settings lines = Files.exists(source) ? Settings.read(source) : Settings.of(Map.of());
            if (lines.text(TOPIC_ID, "").equals(topicId)) {
                partitions.forEach(partition -> lines.text(partition.toString())
                        .ifPresent(offset -> marks.put(partition, Long.parseUnsignedLong(offset))));
            }
        } catch (InvalidInputException | NumberFormatException e) {
            LoggerFactory.getLogger(RoundMarks.class)
                    .warn("Dropped {}, which is damaged: {}", source, Failures.describe(e));
            WholeFile.delete(source);
            marks.clear();
        }
        return marks;
    }

    private static String topicId(Cluster cluster, Topic topic) {
        try (Admin admin = cluster.admin()) {
            var topics = admin.describeTopics(List.of(cluster.topic(topic)))
                    .allTopicNames()
                    .get();
            return topics.values().iterator().next().topicId().toString();
        } catch (ExecutionException e) {
            throw new KafkaException(Failures.describe(e), e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
