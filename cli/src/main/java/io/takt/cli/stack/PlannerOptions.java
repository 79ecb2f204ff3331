package io.takt.cli.stack;

import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.internal.EventReader;
import io.takt.schemas.internal.TopicSchemas;
import io.takt.streams.planner.PlannerService;
import java.time.Clock;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The flags of a command that runs a planner, and the starting of it. */
final class PlannerOptions {
    private enum Format {
        AVRO,
        JSON
    }

    @Option(
            names = "--schedule-format",
            paramLabel = "FORMAT",
            description = "avro (default) or json: how schedules and outcomes are published.")
    private @Nullable Format format;

    @Option(
            names = "--reject-format",
            paramLabel = "FORMAT",
            description = "avro (default) or json: the same for rejects.")
    private @Nullable Format rejectFormat;

    Settings applyTo(Settings settings) {
        Settings withRejects = SettingsOptions.override(settings, "planner.reject.format", rejectFormat);
        return SettingsOptions.override(withRejects, "planner.schedule.format", format);
    }

    static void start(Supervisor supervisor) {
        Cluster cluster = supervisor.cluster();
        EventReader.checkSettings(cluster.settings());
        supervisor.start("planner", new PlannerService(cluster, supervisor.meters(), Clock.systemUTC()));
        offerEventSchema(cluster);
    }

    /** Producers then need no right to register it. The planner itself only reads events, and runs without. */
    private static void offerEventSchema(Cluster cluster) {
        try {
            TopicSchemas.resolve(cluster, Topic.JOBS);
        } catch (IllegalStateException refused) {
            LoggerFactory.getLogger(PlannerOptions.class)
                    .warn("Producers cannot look up this release's events: {}", Failures.describe(refused));
        }
    }
}
