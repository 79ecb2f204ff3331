package io.takt.cli.embedded;

import io.takt.schemas.Settings;
import java.nio.file.Path;
import java.util.Map;

/** A broker and a registry on loopback, with their data in one folder that outlives them. */
public final class EmbeddedCluster implements AutoCloseable {
    private final DataDirectory directory;
    private final EmbeddedRegistry registry;
    private final EmbeddedBroker broker;

    private EmbeddedCluster(DataDirectory directory, EmbeddedRegistry registry, EmbeddedBroker broker) {
        this.directory = directory;
        this.registry = registry;
        this.broker = broker;
    }

    /** Returns once both take requests. Port 0 means any free one. */
    public static EmbeddedCluster start(Path dataDir, int port, int registryPort) {
        DataDirectory directory = DataDirectory.open(dataDir);
        try {
            EmbeddedRegistry registry = EmbeddedRegistry.start(directory.path().resolve("schemas.json"), registryPort);
            try {
                return new EmbeddedCluster(
                        directory,
                        registry,
                        EmbeddedBroker.start(directory.path().resolve("kafka"), port, Map.of()));
            } catch (RuntimeException e) {
                registry.close();
                throw e;
            }
        } catch (RuntimeException e) {
            directory.close();
            throw e;
        }
    }

    public String bootstrapServers() {
        return broker.address();
    }

    public String registryUrl() {
        return registry.url();
    }

    /** What a service needs to reach this cluster. Kafka Streams keeps its state beside the broker's. */
    public Settings settings() {
        return applyTo(Settings.of(Map.of()));
    }

    /** Points other settings at this cluster. */
    public Settings applyTo(Settings settings) {
        return settings.with("kafka.bootstrap.servers", bootstrapServers())
                .with("registry.url", registryUrl())
                .withDefault(
                        "kafka.streams.state.dir",
                        directory.path().resolve("state").toString());
    }

    @Override
    public void close() {
        try (directory;
                registry) {
            broker.close();
        }
    }
}
