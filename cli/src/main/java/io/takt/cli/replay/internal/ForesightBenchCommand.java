package io.takt.cli.replay.internal;

import io.takt.cli.output.Progress;
import io.takt.cli.output.TextTable;
import io.takt.core.InvalidInputException;
import io.takt.core.foresight.internal.ForesightHead;
import io.takt.core.foresight.internal.ForesightTraining;
import io.takt.core.replay.internal.Dispatch;
import io.takt.schemas.Settings;
import io.takt.streams.worker.internal.OnlineForesight;
import io.takt.umsnn.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code takt bench foresight}. */
@Command(
        name = "foresight",
        description = "Measures what each part of foresight saves, by replaying generated traffic.",
        sortOptions = false)
public final class ForesightBenchCommand implements Runnable {
    private static final int MOST_JOBS = 1_000_000;

    // One step in tuning the fixed numbers.
    private static final int HISTORIES = 4;
    private static final int HISTORY_JOBS = 1000;

    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "KIND",
            description =
                    "Any of: machine, changeovers, small-plant, large-plant, and slump and rush, which change abruptly halfway. Default: all.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--jobs", paramLabel = "N", description = "In each history (default: 6000).")
    private int jobs = 6000;

    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "To tune the fixed numbers for each kind, on other draws of it (default: 24).")
    private int steps = 24;

    @Option(names = "--seed", paramLabel = "N", description = "Draws the histories (default: 0).")
    private long seed;

    @Override
    public void run() {
        if (jobs < 2 || jobs > MOST_JOBS || steps < 1) {
            throw new InvalidInputException("--jobs must be from 2 to " + MOST_JOBS + ", and --steps at least 1");
        }
        List<TrafficKind> kinds = names.isEmpty()
                ? TrafficKind.ALL
                : names.stream().map(ForesightBenchCommand::kind).toList();
        TextTable table = new TextTable(
                "Traffic", ">Tuned rule", ">Cheapest plan", ">Fixed numbers", ">Network", ">With online learning");
        try (Progress progress = Progress.on(command.commandLine().getErr())) {
            for (TrafficKind kind : kinds) {
                progress.show("Replaying " + kind.name());
                table.row(row(kind));
            }
        }
        command.commandLine().getOut().println("The tuned rule's cost for each job, and what the others save on that.");
        table.print(command.commandLine().getOut());
    }

    private String[] row(TrafficKind kind) {
        FileHistory history = FileHistory.generated(kind.generate(jobs, seed));
        ForesightHead network = new ForesightHead(Model.bundled().foresight());
        ForesightHead fixed = ForesightTraining.ofMainWeights(ForesightHead.untrained(seed), seed)
                .run(
                        steps,
                        random -> random.longs(HISTORIES)
                                .mapToObj(draw -> kind.generate(Math.min(jobs, HISTORY_JOBS), draw))
                                .toList(),
                        done -> {});
        Settings settings = Settings.of(Map.of());
        double rule = Dispatch.tunedCost(history.jobs());
        Stream<String> savings = Stream.<DoubleSupplier>of(
                        () -> history.cost(settings, null, OnlineForesight.OFF, seed),
                        () -> history.cost(settings, fixed, OnlineForesight.OFF, seed),
                        () -> history.cost(settings, network, OnlineForesight.OFF, seed),
                        () -> history.cost(settings, network, OnlineForesight.inTurn(), seed))
                .parallel()
                .map(cost ->
                        rule > 0 ? String.format(Locale.ROOT, "%.1f%%", 100 * (1 - cost.getAsDouble() / rule)) : "-");
        return Stream.concat(Stream.of(kind.name(), String.format(Locale.ROOT, "%.1f", rule / jobs)), savings)
                .toArray(String[]::new);
    }

    private static TrafficKind kind(String name) {
        return TrafficKind.ALL.stream()
                .filter(kind -> kind.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("the kind is " + name + "; it must be one of "
                        + TrafficKind.ALL.stream().map(TrafficKind::name).collect(Collectors.joining(", "))));
    }
}
