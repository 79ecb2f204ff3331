package io.takt.cli.stack;

import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The labeler and the trainer that {@code dev --learn} adds, and their first work. */
final class LearningLoop {
    private LearningLoop() {}

    /** @param settingFlags the flags that give another process the user's settings */
    static void start(Supervisor supervisor, Path dataDir, List<String> settingFlags) {
        Cluster cluster = supervisor.cluster();
        Settings settings = cluster.settings()
                .withDefault("trainer.state.dir", dataDir.resolve("trainer").toString());
        for (String service : List.of("labeler", "trainer")) {
            List<String> arguments = new ArrayList<>(List.of(service));
            arguments.addAll(settingFlags);
            for (String key : List.of("kafka.bootstrap.servers", "registry.url", "trainer.state.dir")) {
                arguments.add("--set=" + key + "=" + settings.text(key, ""));
            }
            // Any port that the user has set is this process's own.
            arguments.add("--set=http.port=");
            supervisor.start("background " + service, new BackgroundProcess(arguments));
        }
    }
}
