package io.takt.cli.learn;

import io.takt.cli.output.Progress;
import io.takt.cli.output.Terminal;
import io.takt.core.InvalidInputException;
import io.takt.core.foresight.internal.ForesightHead;
import io.takt.core.foresight.internal.ForesightTraining;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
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
    @Spec
    private CommandSpec command;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The weights to write.")
    private Path out;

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
        ForesightTraining training = new ForesightTraining(ForesightHead.untrained(seed), seed);
        try (Progress progress = Progress.on(command.commandLine().getErr())) {
            Files.writeString(
                    out,
                    training.onGeneratedTraffic(steps, done -> progress.show("Step " + done + " of " + steps))
                            .text());
        }

        command.commandLine().getOut().println(Terminal.safe("Wrote " + out));
        return ExitCode.OK;
    }
}
