package io.takt.cli.stack;

import io.takt.cli.embedded.EmbeddedCluster;
import io.takt.cli.logging.Logging;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code takt dev}. */
@Command(
        name = "dev",
        description = {
            "Runs all of Takt on this machine until you stop it.",
            "Kafka, a schema registry, a planner, a worker and the live page listen on loopback. "
                    + "A line that starts with 'ready' gives their addresses. Port 0 means any free one."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  takt dev                          then: takt submit jobs.csv; takt watch",
            "  takt dev --schedule-format json   for clients without Avro",
            "  takt dev --learn --data-dir shop"
        })
public final class DevCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Option(
            names = "--data-dir",
            paramLabel = "FOLDER",
            defaultValue = ".takt",
            description = "Keeps events, plans and models between runs (default: .takt).")
    private Path dataDir;

    @Option(names = "--port", paramLabel = "PORT", defaultValue = "9092", description = "Kafka's (default: 9092).")
    private int port;

    @Option(
            names = "--registry-port",
            paramLabel = "PORT",
            defaultValue = "8081",
            description = "The schema registry's (default: 8081).")
    private int registryPort;

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            description = "The live page, events over HTTP, health and metrics (default: 8080).")
    private @Nullable Integer httpPort;

    @Option(names = "--learn", description = "Add a labeler and a trainer, which use only idle processor time.")
    private boolean learn;

    @Mixin
    private PlannerOptions planner;

    @Mixin
    private WorkerOptions worker;

    @Mixin
    private SettingsOptions sources;

    @Override
    public void run() {
        Settings given = SettingsOptions.override(sources.settings(), "http.port", httpPort);
        Settings settings = forOneMachine(worker.applyTo(planner.applyTo(given)));
        Logging.configure(settings, Logging.Level.WARN, Logging.Level.OFF);
        Lifetime.run(lifetime -> {
            EmbeddedCluster embedded = lifetime.own(EmbeddedCluster.start(dataDir, port, registryPort));
            Cluster cluster = Cluster.of(embedded.applyTo(settings));
            Supervisor supervisor = new Supervisor(lifetime, cluster);
            Endpoints endpoints = new Endpoints(lifetime, supervisor, true);
            cluster.ensureTopics(Topic.values());
            PlannerOptions.start(supervisor);
            WorkerOptions.start(supervisor);
            endpoints.startPage();
            if (learn) {
                LearningLoop.start(supervisor, dataDir, sources.arguments());
            }
            supervisor.awaitReady();
            command.commandLine()
                    .getOut()
                    .println("ready kafka=" + embedded.bootstrapServers() + " registry=" + embedded.registryUrl()
                            + " http=" + endpoints.url().orElseThrow());
            supervisor.supervise();
        });
    }

    /** With a fixed identity, a restart after a crash takes over at once instead of waiting for the old session to end. */
    private static Settings forOneMachine(Settings settings) {
        return settings.withDefault("http.write", "auto")
                .withDefault("topics.partitions", "4")
                .withDefault("kafka.consumer.group.instance.id", "dev");
    }
}
