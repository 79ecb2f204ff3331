package io.takt.cli.learn;

import io.takt.cli.output.Progress;
import io.takt.cli.output.Terminal;
import io.takt.core.InvalidInputException;
import io.takt.core.foresight.internal.ForesightHead;
import io.takt.core.foresight.internal.ForesightTraining;
import io.takt.core.foresight.internal.TrafficRecipe;
import io.takt.umsnn.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code takt trainer foresight}. */
@Command(
        name = "foresight",
        description = "Train the weights with which the network expects the jobs still to come, on generated traffic.")
final class ForesightCommand implements Callable<Integer> {
    // One step.
    private static final int HISTORIES = 32;
    private static final int JOBS = 1200;

    @Spec
    private CommandSpec command;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The model to write.")
    private Path out;

    @Option(
            names = "--from",
            paramLabel = "FILE",
            description = "The model that gives all other weights (default: the bundled one).")
    private @Nullable Path from;

    @Option(names = "--steps", paramLabel = "N", description = "Each replays 32 new histories twice (default: 160).")
    private int steps = 160;

    @Option(names = "--seed", paramLabel = "N", description = "For the first weights and the traffic (default: 0).")
    private long seed;

    @Override
    public Integer call() throws IOException {
        if (steps < 1) {
            throw new InvalidInputException("--steps is " + steps + "; it must be at least 1");
        }
        if (Files.exists(out) || !Files.isDirectory(out.toAbsolutePath().resolveSibling("."))) {
            throw new InvalidInputException(out + " exists already, or its folder does not; name a new file");
        }
        Model model = from == null ? Model.bundled() : Model.read(from);
        ForesightTraining training = ForesightTraining.ofAllWeights(ForesightHead.untrained(seed), seed);
        try (Progress progress = Progress.on(command.commandLine().getErr())) {
            ForesightHead head = training.run(
                    steps,
                    random -> TrafficRecipe.assorted(HISTORIES, JOBS, random),
                    done -> progress.show("Step " + done + " of " + steps));
            Files.write(out, model.withForesight(head.weights()).toBytes());
        }

        command.commandLine().getOut().println(Terminal.safe("Wrote " + out));
        return ExitCode.OK;
    }
}
