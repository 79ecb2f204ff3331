package io.takt.cli.learn;

import io.takt.cli.output.Progress;
import io.takt.cli.output.Terminal;
import io.takt.cli.stack.ServiceOptions;
import io.takt.core.InvalidInputException;
import io.takt.schemas.Settings;
import io.takt.trainer.Corpus;
import io.takt.trainer.TrainerService;
import io.takt.trainer.Training;
import io.takt.trainer.TrainingPlan;
import io.takt.umsnn.Device;
import io.takt.umsnn.Model;
import io.takt.umsnn.Preset;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code takt trainer}. */
@Command(
        name = "trainer",
        subcommands = ForesightCommand.class,
        description = {
            "Train the network on labeled examples.",
            "As a service, it tunes the serving model on the examples topic and promotes what beats it. With"
                    + " --examples and --out it works on files. Either way, a run that was killed resumes."
        })
public final class TrainerCommand implements Callable<Integer> {
    static final class FileOptions {
        @Option(
                names = "--examples",
                required = true,
                arity = "1..*",
                paramLabel = "FILE",
                description = "Files or folders written by the labeler.")
        private List<Path> examples;

        @Option(names = "--out", required = true, paramLabel = "FILE", description = "The model to write.")
        private Path out;

        @Option(names = "--from", paramLabel = "FILE", description = "The model to tune (default: the bundled one).")
        private @Nullable Path from;
    }

    @Spec
    private CommandSpec command;

    @ArgGroup(exclusive = false)
    private @Nullable FileOptions files;

    @Option(
            names = "--preset",
            paramLabel = "NAME",
            description = "Train a new network instead of tuning: compact, paper-medium or paper-large.")
    private @Nullable String preset;

    @Option(names = "--epochs", paramLabel = "N", description = "At most this many (default: 30).")
    private @Nullable Integer epochs;

    @Option(names = "--batch", paramLabel = "N", description = "Examples in a step (default: 8).")
    private @Nullable Integer batch;

    @Option(
            names = "--rate",
            paramLabel = "R",
            description = "The first learning rate (default: the preset's, or a tenth of it when tuning).")
    private @Nullable Double rate;

    @Option(names = "--decay", paramLabel = "F", description = "Multiplies the rate each epoch (default: 0.9).")
    private @Nullable Double decay;

    @Option(
            names = "--patience",
            paramLabel = "N",
            description = "Stop after this many epochs without a lower validation gap (default: 2).")
    private @Nullable Integer patience;

    @Option(names = "--seed", paramLabel = "N", description = "For new weights and shuffling (default: 0).")
    private @Nullable Integer seed;

    @Mixin
    private DeviceOption deviceOption;

    @Mixin
    private ServiceOptions service;

    @Override
    public Integer call() {
        Settings settings = settings();
        Device device = deviceOption.device(settings);
        if (files == null) {
            return service.run("trainer", settings, cluster -> new TrainerService(cluster, device, Clock.systemUTC()));
        }
        train(files, settings, device);
        return ExitCode.OK;
    }

    private Settings settings() {
        Settings settings = with(service.settings(), "trainer.preset", preset);
        settings = with(settings, "trainer.epochs", epochs);
        settings = with(settings, "trainer.batch", batch);
        settings = with(settings, "trainer.rate", rate);
        settings = with(settings, "trainer.decay", decay);
        settings = with(settings, "trainer.patience", patience);
        return with(settings, "trainer.seed", seed);
    }

    private static Settings with(Settings settings, String key, @Nullable Object flag) {
        return flag == null ? settings : settings.with(key, flag.toString());
    }

    private void train(FileOptions paths, Settings settings, Device device) {
        Optional<Preset> newNetwork = settings.text("trainer.preset").map(Preset::named);
        if (newNetwork.isPresent() && paths.from != null) {
            throw new InvalidInputException(
                    "--preset starts a new network and --from tunes one; give only one of them");
        }
        if (Files.exists(paths.out)) {
            throw new InvalidInputException(paths.out + " exists already; name a new file, or delete that one first");
        }
        Model start = newNetwork
                .map(sizes -> Model.untrained(sizes, TrainingPlan.seed(settings)))
                .orElseGet(() -> paths.from == null ? Model.bundled() : Model.read(paths.from));
        TrainingPlan plan = TrainingPlan.of(settings, start.preset(), newNetwork.isEmpty());
        Path checkpoint = Path.of(paths.out + ".checkpoint");
        try (Console console = new Console()) {
            new Training(Corpus.survey(paths.examples), plan, device, checkpoint, console).runToFile(start, paths.out);
            console.report("Wrote " + paths.out);
        }
    }

    /** Keeps a line for each epoch, below which the batches count up. */
    private final class Console implements Training.Monitor, AutoCloseable {
        private final PrintWriter err = command.commandLine().getErr();
        private Progress progress = Progress.on(err);

        Console() {
            progress.show("Reading the examples");
        }

        @Override
        public void report(String line) {
            progress.close();
            command.commandLine().getOut().println(Terminal.safe(line));
            progress = Progress.on(err);
        }

        @Override
        public void progress(int epoch, int done, int batches) {
            progress.show("Epoch " + epoch + ": batch " + done + " of " + batches);
        }

        @Override
        public void close() {
            progress.close();
        }
    }
}
