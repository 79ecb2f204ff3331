package io.takt.cli.embedded;

import io.takt.schemas.Settings;
import java.util.Map;
import java.util.function.Supplier;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.kafka.KafkaContainer;

/** Apache Kafka and Confluent's Schema Registry in containers. Testcontainers removes them when the JVM ends. */
final class ContainerCluster implements Supplier<Settings> {
    private static final String KAFKA_IMAGE = "apache/kafka:4.4.0";
    private static final String REGISTRY_IMAGE = "confluentinc/cp-schema-registry:8.3.1";
    private static final String INNER_LISTENER = "kafka:19092";
    private static final int REGISTRY_PORT = 8081;

    @Override
    public Settings get() {
        Network network = Network.newNetwork();
        KafkaContainer kafka = new KafkaContainer(KAFKA_IMAGE)
                .withNetwork(network)
                .withListener(INNER_LISTENER)
                .withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false")
                .withEnv("KAFKA_GROUP_MIN_SESSION_TIMEOUT_MS", "1000");
        GenericContainer<?> registry = new GenericContainer<>(REGISTRY_IMAGE)
                .withNetwork(network)
                .withExposedPorts(REGISTRY_PORT)
                .withEnv("SCHEMA_REGISTRY_HOST_NAME", "registry")
                .withEnv("SCHEMA_REGISTRY_LISTENERS", "http://0.0.0.0:" + REGISTRY_PORT)
                .withEnv("SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS", "PLAINTEXT://" + INNER_LISTENER)
                .waitingFor(Wait.forHttp("/subjects"));
        kafka.start();
        registry.start();
        return Settings.of(Map.of(
                "kafka.bootstrap.servers", kafka.getBootstrapServers(),
                "registry.url", "http://" + registry.getHost() + ":" + registry.getMappedPort(REGISTRY_PORT)));
    }
}
