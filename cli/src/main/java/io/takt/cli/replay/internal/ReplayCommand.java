package io.takt.cli.replay.internal;

import io.takt.cli.files.InputOptions;
import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ReadFile;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.cli.output.OutputOptions;
import io.takt.cli.output.Progress;
import io.takt.cli.output.Terminal;
import io.takt.cli.output.internal.PlanWriter;
import io.takt.cli.output.internal.ReplayAnswer;
import io.takt.cli.output.internal.ShopReport;
import io.takt.cli.solve.Method;
import io.takt.cli.solve.internal.ShopMethods;
import io.takt.core.InvalidInputException;
import io.takt.core.SolveOptions;
import io.takt.core.foresight.internal.ForesightHead;
import io.takt.core.replay.internal.Dispatch;
import io.takt.core.replay.internal.Foreman;
import io.takt.core.replay.internal.ShopFloor;
import io.takt.core.replay.internal.ShopHistory;
import io.takt.core.shop.ShopSlot;
import io.takt.schemas.Settings;
import io.takt.streams.worker.internal.OnlineForesight;
import io.takt.umsnn.Model;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code takt replay}. */
@Command(
        name = "replay",
        description = {
            "Shows what Takt would have saved on a shop's own history.",
            "It runs the jobs through the planner's rules as they became known, and prints the cost incurred beside that"
                    + " of dispatch rules and of the shop itself."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  takt replay last-year.xlsx --gantt replay.html",
            "  takt replay history.csv --column Booked=submitted --format json"
        })
public final class ReplayCommand implements Runnable {
    /** A few milliseconds for each decision. */
    static final long WORK_LIMIT = 3_000_000;

    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "Job lists, as for solve, with any of the columns submitted, actual_duration, actual_start and actual_end.")
    private List<Path> files;

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            defaultValue = "auto",
            description =
                    "What the shop follows. auto (default): the plan with foresight. search: the cheapest plan for the known jobs. rule: a dispatch rule.")
    private Method method;

    @Option(
            names = "--model",
            paramLabel = "FILE",
            description = "The model whose foresight auto starts from (default: the bundled one).")
    private @Nullable Path model;

    @Option(names = "--no-learning", description = "Keep the model as it is: no online learning, and no stepping back.")
    private boolean asItIs;

    @Option(
            names = "--work-limit",
            paramLabel = "UNITS",
            description = "The search's work for each decision (default: 3000000, a few milliseconds).")
    private long workLimit = WORK_LIMIT;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of all random choices (default: 0).")
    private long seed;

    @Mixin
    private OutputOptions output;

    @Mixin
    private InputOptions input;

    @Override
    public void run() {
        if (!ShopMethods.ALL.contains(method)) {
            throw new InvalidInputException("--method " + method + " cannot replay; use auto, search or rule");
        }
        SolveOptions options =
                SolveOptions.defaults().withThreads(1).withSeed(seed).withWorkLimit(workLimit);
        ForesightHead head = method == Method.AUTO
                ? new ForesightHead((model == null ? Model.bundled() : Model.read(model)).foresight())
                : null;
        PlanWriter writer = output.writer();
        List<FileHistory> histories = new ArrayList<>();
        for (ReadFile file : writer.readHistories(input.reader(), files)) {
            for (Plannable part : file.parts()) {
                histories.add(FileHistory.of(
                        file.asShop(part),
                        job -> file.history()
                                .apply(
                                        job.id(),
                                        job.durations().keySet().iterator().next())));
            }
        }
        try (ShopReport report = writer.openComparison()) {
            histories.forEach(history -> report.add(replay(history, head, options)));
        }
    }

    private ReplayAnswer replay(FileHistory file, @Nullable ForesightHead head, SolveOptions options) {
        ShopProblem problem = file.problem();
        ShopHistory history = file.jobs();
        String task = "Replaying " + problem.source() + ": ";
        if (Arrays.stream(history.submitted()).allMatch(time -> time == 0)) {
            command.commandLine()
                    .getErr()
                    .println(
                            "takt: warning: "
                                    + Terminal.safe(
                                            problem.source() + ": every job of " + problem.machine()
                                                    + " is known from the start; a column named submitted says when each became known"));
        }
        try (Progress progress = Progress.on(command.commandLine().getErr())) {
            long began = System.nanoTime();
            Foreman foreman = method == Method.RULE
                    ? Dispatch.USUAL.foreman(history.shop())
                    : new TaktForeman(
                            problem,
                            Settings.of(Map.of()),
                            head,
                            asItIs ? OnlineForesight.OFF : OnlineForesight.inTurn(),
                            options);
            List<ShopSlot> slots = ShopFloor.run(
                    history,
                    foreman,
                    begun -> progress.show(task + begun + " of " + history.submitted().length + " jobs"));
            Duration elapsed = Duration.ofNanos(System.nanoTime() - began);
            progress.show(task + "dispatch rules");
            return new ReplayAnswer(problem, slots, method.toString(), elapsed, baselines(file));
        }
    }

    private static Map<ReplayAnswer.Baseline, Double> baselines(FileHistory file) {
        ShopHistory history = file.jobs();
        Map<ReplayAnswer.Baseline, Double> costs = new EnumMap<>(ReplayAnswer.Baseline.class);
        file.ownCost().ifPresent(cost -> costs.put(ReplayAnswer.Baseline.ACTUAL, cost));
        costs.put(ReplayAnswer.Baseline.FIRST_COME, Dispatch.FIRST_COME.cost(history));
        costs.put(ReplayAnswer.Baseline.EARLIEST_DUE, Dispatch.EARLIEST_DUE.cost(history));
        costs.put(ReplayAnswer.Baseline.WEIGHTED_SHORTEST, Dispatch.WEIGHTED_SHORTEST.cost(history));
        costs.put(ReplayAnswer.Baseline.TUNED_RULE, Dispatch.tunedCost(history));
        return costs;
    }
}
