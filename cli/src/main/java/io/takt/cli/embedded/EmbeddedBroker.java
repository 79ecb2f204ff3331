package io.takt.cli.embedded;

import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.metadata.storage.Formatter;

/** One Apache Kafka node in KRaft mode, as broker and controller. */
final class EmbeddedBroker implements AutoCloseable {
    private static final int NODE = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaNode node;
    private final int port;
    private final int repairs;

    private EmbeddedBroker(KafkaNode node, int port, int repairs) {
        this.node = node;
        this.port = port;
        this.repairs = repairs;
    }

    /** Returns once it takes requests. The listener for clients is named {@code CLIENT}. */
    static EmbeddedBroker start(Path directory, int requestedPort, Map<String, String> overrides) {
        int port = Ports.available(requestedPort, "Kafka");
        int controllerPort;
        do {
            controllerPort = Ports.available(0, "Kafka's controller");
        } while (controllerPort == port);
        Map<String, String> config = listeners(port, controllerPort);
        config.put("log.dirs", directory.toString());
        config.putAll(singleNode());
        config.putAll(overrides);
        try {
            if (Files.notExists(directory.resolve("meta.properties"))) {
                format(directory);
            }
            KafkaNode node = new KafkaNode(new KafkaConfig(config, false));
            try {
                node.start();
                return new EmbeddedBroker(node, port, new HangingTransactions(node.broker()).end());
            } catch (Exception e) {
                node.close();
                throw e;
            }
        } catch (Exception e) {
            throw new IllegalStateException("cannot start Kafka in " + directory + ": " + Failures.describe(e), e);
        }
    }

    String address() {
        return Ports.LOOPBACK + ":" + port;
    }

    /** The markers of hanging transactions that this start had to write. */
    int repairs() {
        return repairs;
    }

    @Override
    public void close() {
        node.close();
    }

    /** Formatting writes meta.properties last, so a folder without it may hold the remains of an earlier attempt. */
    private static void format(Path folder) throws Exception {
        Files.createDirectories(folder);
        try (Stream<Path> files = Files.walk(folder)) {
            if (files.anyMatch(file -> file.toString().endsWith(".log"))) {
                throw new IOException(
                        "it holds records but no meta.properties; restore that file, or choose another data directory");
            }
        }
        Utils.delete(folder.resolve("__cluster_metadata-0").toFile());
        String directory = folder.toString();
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setNodeId(NODE)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName(CONTROLLER)
                .addDirectory(directory)
                .setMetadataLogDirectory(directory)
                .run();
    }

    private static Map<String, String> listeners(int port, int controllerPort) {
        String client = "CLIENT://" + Ports.LOOPBACK + ":" + port;
        String controller = Ports.LOOPBACK + ":" + controllerPort;
        Map<String, String> config = new HashMap<>();
        config.put("process.roles", "broker,controller");
        config.put("node.id", String.valueOf(NODE));
        config.put("listeners", client + "," + CONTROLLER + "://" + controller);
        config.put("advertised.listeners", client);
        config.put("inter.broker.listener.name", "CLIENT");
        config.put("controller.listener.names", CONTROLLER);
        config.put("controller.quorum.voters", NODE + "@" + controller);
        config.put("listener.security.protocol.map", "CLIENT:PLAINTEXT," + CONTROLLER + ":PLAINTEXT");
        return config;
    }

    /** Kafka's defaults suit a cluster of large machines. */
    private static Map<String, String> singleNode() {
        Map<String, String> config = new HashMap<>();
        config.put("offsets.topic.replication.factor", "1");
        config.put("offsets.topic.num.partitions", "1");
        config.put("transaction.state.log.replication.factor", "1");
        config.put("transaction.state.log.min.isr", "1");
        config.put("transaction.state.log.num.partitions", "1");
        config.put("share.coordinator.state.topic.replication.factor", "1");
        config.put("share.coordinator.state.topic.min.isr", "1");
        config.put("group.initial.rebalance.delay.ms", "0");
        config.put("group.min.session.timeout.ms", "1000");
        config.put("group.coordinator.threads", "1");
        config.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
        // A topic made by a client's typing error, or ahead of Takt's own set-up, would have the wrong configuration.
        config.put("auto.create.topics.enable", "false");
        config.put("message.max.bytes", String.valueOf(Topic.MAX_RECORD_BYTES));
        config.put("num.network.threads", "1");
        config.put("num.io.threads", "2");
        config.put("background.threads", "2");
        config.put("log.cleaner.dedupe.buffer.size", String.valueOf(8 << 20));
        config.put("log.index.size.max.bytes", String.valueOf(1 << 20));
        // Both logs are read whole at each start, and only closed segments are compacted.
        config.put("offsets.topic.segment.bytes", String.valueOf(16 << 20));
        config.put("transaction.state.log.segment.bytes", String.valueOf(16 << 20));
        // However long it was stopped, every service goes on where it was, before unread records are deleted as old.
        config.put("offsets.retention.minutes", String.valueOf(Integer.MAX_VALUE));
        config.put(
                "log.initial.task.delay.ms",
                String.valueOf(Duration.ofMinutes(5).toMillis()));
        // Start-up waits for heartbeats.
        config.put("broker.heartbeat.interval.ms", "200");
        // No other broker could take over, and partitions without a leader lose markers: see KafkaNode.
        config.put("broker.session.timeout.ms", String.valueOf(Integer.MAX_VALUE));
        config.put("controlled.shutdown.enable", "false");
        return config;
    }
}
