package io.takt.cli.learn;

import io.takt.cli.output.TextTable;
import io.takt.cli.stack.ClusterOptions;
import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.avro.ModelManifest;
import io.takt.schemas.examples.Example;
import io.takt.schemas.models.ModelCatalog;
import io.takt.trainer.Corpus;
import io.takt.trainer.Releases;
import io.takt.trainer.Scores;
import io.takt.trainer.Verdict;
import io.takt.umsnn.Device;
import io.takt.umsnn.Model;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code takt models}. */
@Command(name = "models", description = "List, publish, promote and roll back model versions.")
public final class ModelsCommand {
    @Spec
    private CommandSpec command;

    @Command(name = "list", description = "Show the versions, and which one serves.")
    void list(@Mixin ClusterOptions cluster) {
        withReleases(cluster, releases -> {
            ModelCatalog catalog = releases.catalog();
            Model bundled = Model.bundled();
            TextTable table = new TextTable("Version", "State", "Preset", ">Gap", "Published", "Trained on");
            table.row(
                    Model.BUNDLED,
                    state(catalog, ModelCatalog.BUNDLED),
                    bundled.preset().name(),
                    gap(bundled.scores()),
                    "",
                    bundled.data());
            for (ModelManifest manifest : catalog.versions()) {
                table.row(
                        name(manifest.getVersion()),
                        state(catalog, manifest.getVersion()),
                        manifest.getPreset().toString(),
                        gap(manifest.getScores()),
                        manifest.getPublishedAt()
                                .truncatedTo(ChronoUnit.SECONDS)
                                .toString(),
                        manifest.getData().toString());
            }
            table.print(out());
        });
    }

    @Command(name = "publish", description = "Add a model file as a new version. It serves once it is promoted.")
    void publish(
            @Parameters(paramLabel = "FILE", description = "A model written by the trainer.") Path file,
            @Mixin ClusterOptions cluster) {
        Model model = Model.read(file);
        withReleases(cluster, releases -> {
            int version = releases.publish(model);
            out().println("Published version " + version + ". To serve it: takt models promote " + version);
        });
    }

    @Command(name = "promote", description = "Have all workers serve a version, if it beats the serving one.")
    void promote(
            @Parameters(paramLabel = "VERSION", description = "A number, or 'bundled'.") String name,
            @Option(
                            names = "--examples",
                            paramLabel = "FILE",
                            description = "Also compare on the held-out examples of this file or folder.")
                    @Nullable
                    List<Path> examples,
            @Option(names = "--force", description = "Promote without comparing.") boolean force,
            @Mixin DeviceOption deviceOption,
            @Mixin ClusterOptions cluster) {
        int version = number(name);
        Device device = deviceOption.device(cluster.settings());
        List<Example> heldOut =
                examples == null ? List.of() : Corpus.survey(examples).heldOut();
        withReleases(cluster, releases -> {
            if (releases.catalog().serving() == version) {
                out().println("Version " + name(version) + " is serving already.");
            } else if (force) {
                releases.force(version);
                out().println("Version " + name(version) + " is promoted.");
            } else {
                Verdict verdict = releases.challenge(version, heldOut, device);
                if (!verdict.wins()) {
                    throw new IllegalStateException("version " + name(version) + " does not beat the serving model: "
                            + verdict + "; --force promotes it anyway");
                }
                out().println("Version " + name(version) + " is promoted: " + verdict + ".");
            }
        });
    }

    @Command(name = "rollback", description = "Return to the version that served before.")
    void rollback(@Mixin ClusterOptions cluster) {
        withReleases(cluster, releases -> out().println("Version " + name(releases.rollBack()) + " serves again."));
    }

    private static void withReleases(ClusterOptions options, Consumer<Releases> action) {
        try (Cluster cluster = options.cluster();
                Releases releases = new Releases(cluster, Clock.systemUTC())) {
            action.accept(releases);
        }
    }

    private static int number(String name) {
        if (!name.matches(Model.BUNDLED + "|[1-9][0-9]{0,8}")) {
            throw new InvalidInputException("version is " + name + "; it must be a number from 1, or " + Model.BUNDLED);
        }
        return name.equals(Model.BUNDLED) ? ModelCatalog.BUNDLED : Integer.parseInt(name);
    }

    private static String name(int version) {
        return version == ModelCatalog.BUNDLED ? Model.BUNDLED : String.valueOf(version);
    }

    private static String state(ModelCatalog catalog, int version) {
        return switch (catalog.lineage().indexOf(version)) {
            case 0 -> "serving";
            case 1 -> "previous";
            default -> "";
        };
    }

    private static String gap(Map<? extends CharSequence, Double> scores) {
        return scores.entrySet().stream()
                .filter(score -> Scores.ALL.contentEquals(score.getKey()))
                .map(score -> String.format(Locale.ROOT, "%.2f%%", score.getValue()))
                .findFirst()
                .orElse("");
    }

    private PrintWriter out() {
        return command.commandLine().getOut();
    }
}
