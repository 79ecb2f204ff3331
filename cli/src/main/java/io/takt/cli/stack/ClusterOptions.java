package io.takt.cli.stack;

import static io.takt.cli.stack.SettingsOptions.override;

import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of a command that talks to a cluster. With none, it finds the one that {@code takt dev} runs. */
public final class ClusterOptions {
    @Option(
            names = "--bootstrap-server",
            paramLabel = "HOST:PORT",
            description = "Kafka's address (default: 127.0.0.1:9092).")
    private @Nullable String bootstrapServer;

    @Option(
            names = "--registry-url",
            paramLabel = "URL",
            description = "The schema registry (default: http://127.0.0.1:8081).")
    private @Nullable String registryUrl;

    @Option(names = "--topic-prefix", paramLabel = "TEXT", description = "Starts each topic's name (default: takt.).")
    private @Nullable String topicPrefix;

    @Mixin
    private SettingsOptions sources;

    public Settings settings() {
        Settings settings = override(sources.settings(), "kafka.bootstrap.servers", bootstrapServer);
        return override(override(settings, "registry.url", registryUrl), "topics.prefix", topicPrefix);
    }

    /** For a command that someone waits for, which should report an outage rather than sit it out. */
    public Cluster cluster() {
        return Cluster.of(settings().withDefault("topics.timeout", "10s").withDefault("registry.patience", "10s"));
    }
}
