package io.takt.cli.soak.internal;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Failures;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code takt bench soak}. */
@Command(
        name = "soak",
        description = {
            "Kills 'takt dev' at random moments, at start-up and under load.",
            "It must be ready again in time, and plan every acknowledged job exactly once, with revisions that only rise."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  takt bench soak --stacks 2", "  takt bench soak --kills 10 --max-wait 5s --seed 7"})
public final class SoakCommand implements Callable<Integer> {
    private static final int MAX_RATE = 10_000;

    @Spec
    private CommandSpec command;

    @Option(names = "--kills", paramLabel = "N", defaultValue = "100", description = "In all (default: 100).")
    private int kills;

    @Option(
            names = "--stacks",
            paramLabel = "N",
            defaultValue = "1",
            description = "Share the kills among this many, side by side (default: 1).")
    private int stacks;

    @Option(
            names = "--max-wait",
            paramLabel = "TIME",
            defaultValue = "30s",
            description = "The longest wait before a restart (default: 30s).")
    private Duration longestWait;

    @Option(
            names = "--ready-within",
            paramLabel = "TIME",
            defaultValue = "30s",
            description = "Fail if a restart takes longer (default: 30s).")
    private Duration readyWithin;

    @Option(
            names = "--rate",
            paramLabel = "N",
            defaultValue = "50",
            description = "Events a second, for each stack (default: 50).")
    private int rate;

    @Option(
            names = "--seed",
            paramLabel = "N",
            defaultValue = "0",
            description = "For moments, waits and jobs (default: 0).")
    private long seed;

    @Option(
            names = "--keep",
            paramLabel = "FOLDER",
            description = "Keep data and logs in this new folder (default: a temporary one, kept on failure).")
    private @Nullable Path keep;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "A setting for dev.")
    private List<String> settings = new ArrayList<>();

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        if (stacks < 1 || kills < stacks) {
            throw new InvalidInputException("--stacks is " + stacks + " and --kills is " + kills
                    + "; there must be a stack, and a kill for each");
        }
        if (rate < 1 || rate > MAX_RATE) {
            throw new InvalidInputException("--rate is " + rate + "; it must be 1 to " + MAX_RATE);
        }
        if (keep != null && Files.exists(keep)) {
            throw new InvalidInputException(keep + " exists already; name a new folder");
        }
        Path folder = keep == null ? Files.createTempDirectory("takt-soak") : Files.createDirectories(keep);
        print(runStacks(folder));
        if (keep == null) {
            Utils.delete(folder.toFile());
        }
        return ExitCode.OK;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Each is taken when it ends, so that a failure stops the others.
    private List<Soak.Result> runStacks(Path folder) throws InterruptedException, ExecutionException {
        ExecutorService threads = Executors.newFixedThreadPool(stacks);
        try {
            CompletionService<Soak.Result> running = new ExecutorCompletionService<>(threads);
            Random seeds = new Random(seed);
            for (int stack = 0; stack < stacks; stack++) {
                Path own = folder.resolve("stack-" + (stack + 1));
                int share = (kills + stack) / stacks;
                long ownSeed = seeds.nextLong();
                running.submit(() -> runStack(own, share, ownSeed));
            }
            List<Soak.Result> results = new ArrayList<>();
            while (results.size() < stacks) {
                results.add(running.take().get());
            }
            return results;
        } finally {
            threads.shutdownNow();
            threads.awaitTermination(1, TimeUnit.MINUTES);
        }
    }

    private Soak.Result runStack(Path folder, int share, long ownSeed) throws IOException, InterruptedException {
        PrintWriter err = command.commandLine().getErr();
        DevProcess dev = new DevProcess(
                folder, settings.stream().map(setting -> "--set=" + setting).toList());
        try (dev) {
            Soak.Rules rules = new Soak.Rules(longestWait, readyWithin, rate);
            return new Soak(dev, rules, ownSeed, line -> err.println(folder.getFileName() + ": " + line)).run(share);
        } catch (RuntimeException e) {
            throw new IllegalStateException(Failures.describe(e) + "; see " + dev.log(), e);
        }
    }

    private void print(List<Soak.Result> results) {
        List<Duration> times = results.stream()
                .flatMap(result -> result.timesToReady().stream())
                .sorted()
                .toList();
        PrintWriter out = command.commandLine().getOut();
        out.println("Kills: " + kills + ", of which at start-up: "
                + results.stream().mapToInt(Soak.Result::killsAtStart).sum() + ". Seed: " + seed + ".");
        out.println(
                "Time to ready in " + times.size() + " restarts: median " + Soak.seconds(times.get(times.size() / 2))
                        + ", worst " + Soak.seconds(times.get(times.size() - 1)) + ".");
        out.println("Acknowledged events: "
                + results.stream().mapToInt(Soak.Result::events).sum()
                + ". Every open job was planned exactly once, and revisions only rose.");
    }
}
