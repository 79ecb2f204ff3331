package io.takt.streams.planner;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyDescription;
import org.jspecify.annotations.Nullable;

/** Configures Kafka Streams for the planner. The operator's properties win, but for those that correctness needs. */
final class StreamsSetup {
    private final Cluster cluster;
    private final Map<String, Object> properties;
    private @Nullable Path temporaryState;
    private volatile Set<String> inputs = Set.of();

    StreamsSetup(Cluster cluster, int threads) {
        this.cluster = cluster;
        Settings settings = cluster.settings();
        properties = new HashMap<>(cluster.streamsProperties());
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, cluster.name("planner"));
        properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        settings.text("planner.state.dir").ifPresent(dir -> properties.put(StreamsConfig.STATE_DIR_CONFIG, dir));
        Duration commitInterval = settings.duration("planner.commit.interval", Duration.ofMillis(100));
        int replication = settings.integer("topics.replication", 0, 0, Short.MAX_VALUE);

        properties.putIfAbsent(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, commitInterval.toMillis());
        properties.putIfAbsent(StreamsConfig.NUM_STREAM_THREADS_CONFIG, threads);
        properties.putIfAbsent(StreamsConfig.REPLICATION_FACTOR_CONFIG, replication == 0 ? -1 : replication);
        properties.putIfAbsent(StreamsConfig.topicPrefix(TopicConfig.MAX_MESSAGE_BYTES_CONFIG), Topic.MAX_RECORD_BYTES);
        properties.putIfAbsent(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, SmallRocksDb.class);
        // Windows close between polls.
        properties.putIfAbsent(StreamsConfig.POLL_MS_CONFIG, 20);
        // Events and answers need no order between them, so neither waits for the other.
        properties.putIfAbsent(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        // The machines of a killed planner move after this long.
        properties.putIfAbsent(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
        properties.putIfAbsent(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1000);
        properties.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, 128 * 1024);
    }

    KafkaStreams create(Topology topology, PlannerClients clients) {
        inputs = inputsOf(topology);
        try {
            // State lives in Kafka. A fixed default could be locked by another planner, or left from another cluster.
            if (!properties.containsKey(StreamsConfig.STATE_DIR_CONFIG)) {
                temporaryState = Files.createTempDirectory("takt-planner");
                properties.put(StreamsConfig.STATE_DIR_CONFIG, temporaryState.toString());
            }
            return new KafkaStreams(topology, new StreamsConfig(properties), clients);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot make a state directory; set planner.state.dir", e);
        } catch (KafkaException e) {
            removeTemporaryState();
            // The cause is dropped because it may quote a password.
            throw new InvalidInputException(
                    "the planner cannot start: " + cluster.settings().masker().apply(Failures.describe(e)));
        }
    }

    Set<String> inputs() {
        return inputs;
    }

    /** The topics that a topology reads or restores from, by the names that Kafka Streams gives them. */
    private Set<String> inputsOf(Topology topology) {
        String internal = cluster.name("planner-");
        Set<String> topics = new HashSet<>();
        topology.describe().subtopologies().stream()
                .flatMap(part -> part.nodes().stream())
                .forEach(node -> {
                    if (node instanceof TopologyDescription.Source source) {
                        source.topicSet()
                                .forEach(
                                        topic -> topics.add(topic.endsWith("-repartition") ? internal + topic : topic));
                    } else if (node instanceof TopologyDescription.Processor processor) {
                        processor.stores().forEach(store -> topics.add(internal + store + "-changelog"));
                    }
                });
        return topics;
    }

    void removeTemporaryState() {
        try {
            if (temporaryState != null) {
                Utils.delete(temporaryState.toFile());
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot remove " + temporaryState, e);
        }
    }
}
