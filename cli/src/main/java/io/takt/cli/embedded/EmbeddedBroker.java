package io.takt.cli.embedded;

import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/** One Apache Kafka node in KRaft mode, as broker and controller. */
final class EmbeddedBroker implements AutoCloseable {
    private static final int NODE = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaRaftServer server;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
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
                format(directory.toString());
            }
            KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(config, false), Time.SYSTEM);
            server.startup();
            return new EmbeddedBroker(server, port);
        } catch (Exception e) {
            throw new IllegalStateException("cannot start Kafka in " + directory + ": " + Failures.describe(e), e);
        }
    }

    String address() {
        return Ports.LOOPBACK + ":" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static void format(String directory) throws Exception {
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
        // Start-up and shutdown each wait for heartbeats, and a restart after a crash for the old session to end.
        config.put("broker.heartbeat.interval.ms", "200");
        config.put("broker.session.timeout.ms", "4000");
        return config;
    }
}
