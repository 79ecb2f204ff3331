package io.takt.trainer;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.LabeledExample;
import io.takt.schemas.examples.Example;
import io.takt.schemas.examples.ExampleWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The examples topic, as the trainer reads it. The group's offsets mark where the last round's examples ended. */
final class ExampleFeed implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ExampleFeed.class);
    private static final Duration POLL = Duration.ofMillis(200);

    private final Cluster cluster;
    private final Set<TopicPartition> partitions;
    private final Consumer<String, byte[]> consumer;

    ExampleFeed(Cluster cluster) {
        this.cluster = cluster;
        try (Consumer<String, byte[]> scout = cluster.follow(Topic.EXAMPLES)) {
            partitions = scout.assignment();
        }
        consumer = cluster.consumer("trainer");
        consumer.assign(partitions);
    }

    /** About how many examples have come since the last round. */
    long news() {
        Map<TopicPartition, Long> firsts = consumer.beginningOffsets(partitions);
        Map<TopicPartition, OffsetAndMetadata> marks = consumer.committed(partitions);
        long count = 0;
        for (Map.Entry<TopicPartition, Long> end :
                consumer.endOffsets(partitions).entrySet()) {
            OffsetAndMetadata mark = marks.get(end.getKey());
            count += end.getValue() - Math.max(firsts.getOrDefault(end.getKey(), 0L), mark == null ? 0 : mark.offset());
        }
        return count;
    }

    /** Copies the wanted ones among the latest examples to a file, which appears only when it is whole. */
    void copyLatest(int most, Predicate<Example> wanted, Path file) {
        Map<TopicPartition, Long> firsts = consumer.beginningOffsets(partitions);
        Map<TopicPartition, OffsetAndMetadata> marks = new HashMap<>();
        try {
            Path draft = WholeFile.draftOf(file);
            try (ExampleWriter writer = ExampleWriter.create(draft)) {
                consumer.endOffsets(partitions).forEach((partition, end) -> {
                    consumer.assign(List.of(partition));
                    long first = firsts.getOrDefault(partition, 0L);
                    consumer.seek(partition, Math.max(first, end - Math.max(1, most / partitions.size())));
                    while (consumer.position(partition) < end) {
                        consumer.poll(POLL).forEach(record -> copy(record, wanted, writer));
                    }
                    marks.put(partition, new OffsetAndMetadata(consumer.position(partition)));
                });
            } finally {
                consumer.assign(partitions);
            }
            WholeFile.finish(draft, file);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
        }
        consumer.commitSync(marks);
    }

    private void copy(ConsumerRecord<String, byte[]> record, Predicate<Example> wanted, ExampleWriter writer) {
        if (record.value() == null) {
            return;
        }
        try {
            Example example = Example.fromAvro(cluster.decode(LabeledExample.class, record));
            if (wanted.test(example)) {
                writer.write(example);
            }
        } catch (SerializationException | InvalidInputException e) {
            LOG.warn("Skipped offset {} of {}: {}", record.offset(), record.topic(), e.getMessage());
        }
    }

    /** Makes a call that is waiting for Kafka throw. Safe from any thread. */
    void wakeUp() {
        consumer.wakeup();
    }

    @Override
    public void close() {
        consumer.close();
    }
}
