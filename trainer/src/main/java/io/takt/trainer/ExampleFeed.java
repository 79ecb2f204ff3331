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
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A topic of examples or histories, as the trainer reads it. It counts records, since the markers of transactions take offsets too. */
final class ExampleFeed implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ExampleFeed.class);
    private static final Duration POLL = Duration.ofMillis(200);

    interface Reader {
        void take(ConsumerRecord<String, byte[]> record);
    }

    private final Cluster cluster;
    private final Set<TopicPartition> partitions;
    private final Consumer<String, byte[]> consumer;
    private final RoundMarks marks;
    private final ToIntFunction<ConsumerRecord<String, byte[]>> worth;

    /** The marks that {@link #hasNews} counts from, and how far it has got. */
    private Map<TopicPartition, Long> countedFrom = Map.of();

    private final Map<TopicPartition, Long> countedTo = new HashMap<>();
    private long news;

    /** @param worth how much a record counts towards a round */
    ExampleFeed(Cluster cluster, Topic topic, ToIntFunction<ConsumerRecord<String, byte[]>> worth, Path folder) {
        this.worth = worth;
        this.cluster = cluster;
        try (Consumer<String, byte[]> scout = cluster.follow(topic)) {
            partitions = scout.assignment();
        }
        consumer = cluster.consumer("trainer");
        marks = new RoundMarks(cluster, topic, consumer, partitions, folder);
    }

    /** Whether this many examples have come since the last round. */
    boolean hasNews(int enough) {
        Map<TopicPartition, Long> current = marks.current();
        if (!current.equals(countedFrom)) {
            countedFrom = current;
            countedTo.clear();
            news = 0;
        }
        consumer.endOffsets(partitions).forEach((partition, end) -> {
            long from = countedTo.getOrDefault(partition, current.getOrDefault(partition, 0L));
            while (from < end && news < enough) {
                long to = Math.min(end, from + enough);
                AtomicLong count = new AtomicLong();
                read(partition, from, to, record -> count.addAndGet(worth.applyAsInt(record)));
                news += count.get();
                from = Math.max(to, first(partition));
                countedTo.put(partition, from);
            }
        });
        return news >= enough;
    }

    /** Copies the wanted ones among the latest examples to a file, which appears only when it is whole. */
    void copyLatest(int most, Predicate<Example> wanted, Path file) {

        try {
            Path draft = WholeFile.draftOf(file);
            try (ExampleWriter writer = ExampleWriter.create(draft)) {
                readLatest(most, record -> copy(record, wanted, writer));
            }
            WholeFile.finish(draft, file);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
        }
    }

    /** They count as new until {@link #markAsUsed}. */
    void readLatest(int most, Reader reader) {
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
        int share = Math.max(1, most / partitions.size());
        ends.forEach((partition, end) -> read(partition, startOfLatest(partition, share, end), end, reader));
        marks.propose(ends);
    }

    /** What was last read no longer counts as new. */
    void markAsUsed() {
        marks.accept();
    }

    /** At most every other offset is a marker. */
    private long startOfLatest(TopicPartition partition, int most, long end) {
        Deque<Long> latest = new ArrayDeque<>();
        read(partition, end - 2L * most, end, record -> {
            latest.addLast(record.offset());
            if (latest.size() > most) {
                latest.removeFirst();
            }
        });
        return latest.isEmpty() ? end : latest.getFirst();
    }

    private void read(TopicPartition partition, long from, long to, Reader reader) {
        consumer.assign(List.of(partition));
        consumer.seek(partition, Math.max(from, first(partition)));
        while (consumer.position(partition) < to) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                if (record.offset() < to) {
                    reader.take(record);
                }
            }
        }
    }

    private long first(TopicPartition partition) {
        return consumer.beginningOffsets(List.of(partition)).getOrDefault(partition, 0L);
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
