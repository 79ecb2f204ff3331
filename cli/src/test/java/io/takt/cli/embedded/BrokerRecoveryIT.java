package io.takt.cli.embedded;

import static io.takt.cli.stack.TaktProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.record.internal.FileRecords;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrokerRecoveryIT {
    private static final TopicPartition INPUT = new TopicPartition("takt.jobs", 0);
    private static final String SEGMENT = "00000000000000000000.log";

    @TempDir
    private Path folder;

    @Test
    void aTransactionThatTimedOutDuringTheCrashIsRolledBackByKafkaItself() throws Exception {
        Path crashed = folder.resolve("crashed");
        Map<String, String> noTimeouts =
                Map.of("transaction.abort.timed.out.transaction.cleanup.interval.ms", "3600000");
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"), 0, noTimeouts);
                Producer<String, byte[]> producer = transactional(clusterOf(broker), Duration.ofMillis(1))) {
            begin(producer, 0, "open");
            copyAsAKillLeavesIt(folder.resolve("kafka"), crashed);
            producer.abortTransaction();
        }

        try (EmbeddedBroker broker = start(crashed)) {
            assertThat(readCommitted(clusterOf(broker))).isEmpty();
            assertThat(broker.repairs()).isZero();
        }
    }

    @Test
    void hangingTransactionsEndAsTheirCoordinatorDecided() throws Exception {
        Path crashed = crashAfterACommitAndAnAbort();
        for (String partition : List.of("takt.jobs-0", "takt.jobs-1", "takt.jobs-2", "__consumer_offsets-0")) {
            dropLastMarker(crashed.resolve(partition));
        }

        assertOnlyTheCommitCounts(crashed, 4);
    }

    @Test
    @Tag("clients")
    void withTheCoordinatorsRecordsGoneAMarkerOnAnotherPartitionDecides() throws Exception {
        Path crashed = crashAfterACommitAndAnAbort();
        for (String partition : List.of("takt.jobs-0", "takt.jobs-2", "__consumer_offsets-0")) {
            dropLastMarker(crashed.resolve(partition));
        }
        Files.write(crashed.resolve("__transaction_state-0").resolve(SEGMENT), new byte[0]);

        assertOnlyTheCommitCounts(crashed, 3);
    }

    @Test
    void formattingThatWasCutShortIsDoneAgainButNeverOverRecords() throws Exception {
        Path metadata = Files.createDirectories(folder.resolve("__cluster_metadata-0"));
        Files.writeString(metadata.resolve("00000000000000000000-0000000000.checkpoint"), "half");
        Files.writeString(folder.resolve("meta.properties.tmp"), "node.i");
        start(folder).close();

        Files.delete(folder.resolve("meta.properties"));

        assertThatThrownBy(() -> start(folder)).hasMessageContaining("holds records but no meta.properties");
        assertThat(metadata.resolve(SEGMENT)).isNotEmptyFile();
    }

    private Path crashAfterACommitAndAnAbort() throws Exception {
        try (EmbeddedBroker broker = start(folder.resolve("kafka"))) {
            Cluster cluster = clusterOf(broker);
            try (Producer<String, byte[]> producer = transactional(cluster, PATIENCE);
                    Consumer<String, byte[]> reader = cluster.consumer("readers")) {
                begin(producer, 0, "first half");
                producer.send(new ProducerRecord<>(INPUT.topic(), 1, "second half", new byte[0]))
                        .get();
                producer.sendOffsetsToTransaction(Map.of(INPUT, new OffsetAndMetadata(7)), reader.groupMetadata());
                producer.commitTransaction();
                begin(producer, 2, "aborted");
                producer.abortTransaction();
            }
            // A restart of the producer replaces what the coordinator would answer about it.
            transactional(cluster, PATIENCE).close();
            copyAsAKillLeavesIt(folder.resolve("kafka"), folder.resolve("crashed"));
        }
        return folder.resolve("crashed");
    }

    private static void assertOnlyTheCommitCounts(Path crashed, int lostMarkers) throws Exception {
        try (EmbeddedBroker broker = start(crashed);
                Consumer<String, byte[]> reader = clusterOf(broker).consumer("readers")) {
            assertThat(broker.repairs()).isEqualTo(lostMarkers);
            assertThat(readCommitted(clusterOf(broker))).containsExactlyInAnyOrder("first half", "second half");
            assertThat(reader.committed(Set.of(INPUT)).get(INPUT).offset()).isEqualTo(7);
        }
    }

    private static EmbeddedBroker start(Path directory) {
        return EmbeddedBroker.start(directory, 0, Map.of());
    }

    private static Cluster clusterOf(EmbeddedBroker broker) {
        Cluster cluster =
                Cluster.of(Settings.of(Map.of("kafka.bootstrap.servers", broker.address(), "topics.partitions", "3")));
        cluster.ensureTopics(Topic.JOBS);
        return cluster;
    }

    private static Producer<String, byte[]> transactional(Cluster cluster, Duration timeout) {
        Producer<String, byte[]> producer = Cluster.of(cluster.settings()
                        .with("kafka.producer.transactional.id", "writer")
                        .with("kafka.producer.transaction.timeout.ms", String.valueOf(timeout.toMillis())))
                .producer();
        producer.initTransactions();
        return producer;
    }

    private static void begin(Producer<String, byte[]> producer, int partition, String key) throws Exception {
        producer.beginTransaction();
        producer.send(new ProducerRecord<>(INPUT.topic(), partition, key, new byte[0]))
                .get();
    }

    /** Returns only once no transaction is open. */
    private static List<String> readCommitted(Cluster cluster) {
        List<String> keys = new ArrayList<>();
        Cluster everything = Cluster.of(cluster.settings().with("kafka.consumer.isolation.level", "read_uncommitted"));
        try (Consumer<String, byte[]> committed = cluster.follow(Topic.JOBS);
                Consumer<String, byte[]> all = everything.follow(Topic.JOBS)) {
            await().atMost(PATIENCE).pollInSameThread().until(() -> {
                committed.poll(Duration.ofMillis(50)).forEach(record -> keys.add(record.key()));
                return all.endOffsets(all.assignment()).entrySet().stream()
                        .allMatch(end -> committed.position(end.getKey()) == end.getValue());
            });
        }
        return keys;
    }

    private static void dropLastMarker(Path partition) throws IOException {
        try (FileRecords log = FileRecords.open(partition.resolve(SEGMENT).toFile())) {
            int position = -1;
            for (var batch : log.batches()) {
                position = batch.isControlBatch() ? batch.position() : position;
            }
            log.truncateTo(position);
        }
    }

    /** Kafka builds the indexes anew, and checkpoints come and go while it runs. */
    private static void copyAsAKillLeavesIt(Path from, Path to) throws IOException {
        String wanted = ".*\\.(log|checkpoint|metadata|properties)|quorum-state";
        for (Path entry : list(from)) {
            for (Path file : Files.isDirectory(entry) ? list(entry) : List.of(entry)) {
                if (file.getFileName().toString().matches(wanted)) {
                    Path copy = to.resolve(from.relativize(file));
                    Files.createDirectories(copy.getParent());
                    Files.copy(file, copy);
                }
            }
        }
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        }
    }
}
