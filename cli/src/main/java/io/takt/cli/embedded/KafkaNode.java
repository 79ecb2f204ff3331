package io.takt.cli.embedded;

import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import kafka.server.BrokerServer;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.server.Server;
import kafka.server.SharedServer;
import kafka.server.StandardFaultHandlerFactory;
import org.apache.kafka.common.errors.BrokerIdNotRegisteredException;
import org.apache.kafka.common.message.RequestHeaderData;
import org.apache.kafka.common.security.auth.KafkaPrincipal;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.controller.ControllerRequestContext;
import org.apache.kafka.image.MetadataImage;
import org.apache.kafka.raft.QuorumConfig;
import org.apache.kafka.server.ServerSocketFactory;
import org.slf4j.LoggerFactory;

/**
 * A controller and a broker, started one after the other so that the broker's last registration can be removed between.
 *
 * <p>Left in place, that registration makes the new broker lead its partitions, and end transactions, before its
 * listener is open. The controller then fences it. Kafka 4.4 takes a partition with no leader for a deleted one
 * (KAFKA-20734), drops the markers that it was still trying to send, and records the transaction as complete. On the
 * partitions it stays open for ever.
 */
final class KafkaNode implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final long CHECK_MILLIS = 10;

    private final int id;
    private final ControllerServer controller;
    private final BrokerServer broker;

    KafkaNode(KafkaConfig config) {
        id = config.nodeId();
        var stored = KafkaRaftServer.initializeLogDirs(config, LoggerFactory.getLogger(KafkaRaftServer.class), "");
        SharedServer shared = new SharedServer(
                config,
                stored._1(),
                Time.SYSTEM,
                Server.initializeMetrics(
                        config, Time.SYSTEM, stored._1().clusterId().orElseThrow()),
                CompletableFuture.completedFuture(
                        QuorumConfig.parseVoterConnections(config.quorumConfig().voters())),
                List.of(),
                new StandardFaultHandlerFactory(),
                ServerSocketFactory.INSTANCE);
        broker = new BrokerServer(shared);
        controller = new ControllerServer(shared, KafkaRaftServer.configSchema(), stored._2());
    }

    /** Returns once the broker leads every partition. */
    void start() throws ExecutionException, InterruptedException {
        controller.startup();
        await("the controller to take office", controller.controller()::isActive);
        unregisterBroker();
        await("the last broker to be unregistered", () -> {
            MetadataImage image = controller.metadataCache().currentImage();
            return !image.isEmpty() && image.cluster().broker(id) == null;
        });
        broker.startup();
        await("the partitions to open", this::leadsEveryPartition);
    }

    BrokerServer broker() {
        return broker;
    }

    @Override
    public void close() {
        broker.shutdown();
        controller.shutdown();
        broker.awaitShutdown();
        controller.awaitShutdown();
    }

    static void await(String what, BooleanSupplier condition) throws InterruptedException {
        long began = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - began > PATIENCE.toNanos()) {
                throw new IllegalStateException("gave up waiting for " + what + "; set log.libraries=info to see why");
            }
            Thread.sleep(CHECK_MILLIS);
        }
    }

    /** The lock on the data directory proves that its process is gone. */
    private void unregisterBroker() throws ExecutionException, InterruptedException {
        var request =
                new ControllerRequestContext(new RequestHeaderData(), KafkaPrincipal.ANONYMOUS, OptionalLong.empty());
        try {
            controller.controller().unregisterBroker(request, id).get();
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof BrokerIdNotRegisteredException)) {
                throw e;
            }
        }
    }

    private boolean leadsEveryPartition() {
        var topics = controller.metadataCache().currentImage().topics();
        return broker.logManager().allLogs().stream()
                .filter(log -> topics.getTopic(log.topicPartition().topic()) != null)
                .map(log -> broker.replicaManager().onlinePartition(log.topicPartition()))
                .allMatch(partition -> partition.isDefined() && partition.get().isLeader());
    }
}
