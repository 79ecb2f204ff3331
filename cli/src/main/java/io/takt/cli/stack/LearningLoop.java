package io.takt.cli.stack;

import io.takt.core.generate.PaperCase;
import io.takt.labeler.Recipe;
import io.takt.labeler.Source;
import io.takt.labeler.Workload;
import io.takt.labeler.service.LabelRequests;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The labeler and the trainer that {@code dev --learn} adds, and their first work. */
final class LearningLoop {
    private static final int PAPER_CASES = 17;

    /** Small and quick, so that the first round of training starts within minutes. */
    private static final Workload FIRST_WORK = new Workload(
            IntStream.rangeClosed(1, PAPER_CASES)
                    .mapToObj(number -> Source.of(PaperCase.of(number)))
                    .toList(),
            50,
            300,
            1,
            new Recipe(5, Duration.ofSeconds(1), 0, true, true));

    private LearningLoop() {}

    /** @param settingFlags the flags that give another process the user's settings */
    static void start(Supervisor supervisor, Path dataDir, List<String> settingFlags) {
        Cluster cluster = supervisor.cluster();
        Settings settings = cluster.settings()
                .withDefault("trainer.state.dir", dataDir.resolve("trainer").toString());
        int firstRequests = settings.integer("dev.requests", 10 * PAPER_CASES, 0, 1_000_000);
        if (neverAsked(cluster)) {
            LabelRequests.send(cluster, FIRST_WORK, firstRequests);
        }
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

    private static boolean neverAsked(Cluster cluster) {
        try (var requests = cluster.follow(Topic.LABEL_REQUESTS)) {
            return requests.endOffsets(requests.assignment()).values().stream().allMatch(end -> end == 0);
        }
    }
}
