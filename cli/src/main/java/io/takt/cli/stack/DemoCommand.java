package io.takt.cli.stack;

import io.takt.cli.files.InputOptions;
import io.takt.cli.files.Problem;
import io.takt.cli.files.internal.Sample;
import io.takt.cli.logging.Logging;
import io.takt.cli.output.Answer;
import io.takt.cli.output.OutputOptions;
import io.takt.cli.output.Progress;
import io.takt.cli.output.Report;
import io.takt.cli.output.internal.PlanWriter;
import io.takt.cli.solve.ReadySolver;
import io.takt.cli.solve.SolverOptions;
import io.takt.core.InvalidInputException;
import io.takt.core.SolveOptions;
import io.takt.schemas.Settings;
import io.takt.streams.worker.Engine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code takt demo}. */
@Command(
        name = "demo",
        description = {
            "Plans the jobs in files through Kafka, a planner and a worker.",
            "It starts all three in this process, publishes the jobs as events, prints the final schedule "
                    + "that it reads from takt.schedules, and leaves nothing behind."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  takt demo", "  takt demo jobs.csv --time-limit 5s --format json"})
public final class DemoCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "FILE", description = "Job lists, as for solve (default: a bundled sample shop).")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private SolverOptions solving;

    @Mixin
    private OutputOptions output;

    @Mixin
    private InputOptions input;

    @Override
    public void run() {
        Logging.configure(Settings.of(Map.of()).withEnvironment(System.getenv()), Logging.Level.OFF, Logging.Level.OFF);
        SolveOptions options = solving.options();
        PlanWriter writer = output.writer();
        List<Problem> problems = writer.read(input.reader(), files, Sample.LONE_MACHINES).stream()
                .map(part -> {
                    if (part instanceof Problem problem) {
                        return problem;
                    }
                    throw new InvalidInputException(
                            part.source() + " is a shop, which this command cannot plan; use 'takt solve'");
                })
                .toList();
        List<Trip> trips = IntStream.range(0, problems.size())
                .mapToObj(index -> new Trip(problems.get(index), index + 1))
                .toList();
        Lifetime.run(lifetime -> {
            try (Report report = writer.open()) {
                DemoStack stack = start(lifetime, options);
                for (int index = 0; index < trips.size(); index++) {
                    String task = trips.size() == 1 ? "Planning" : "Planning " + (index + 1) + " of " + trips.size();
                    report.add(plan(stack, trips.get(index), task));
                }
            }
        });
    }

    private DemoStack start(Lifetime lifetime, SolveOptions options) {
        try (Progress progress = progress()) {
            progress.show("Starting Kafka, a planner and a worker");
            CompletableFuture<ReadySolver> solver = CompletableFuture.supplyAsync(solving::load);
            lifetime.own(() -> solver.thenAccept(ReadySolver::close).getNow(null));
            return new DemoStack(lifetime, solver.thenApply(loaded -> engine(loaded, options)));
        }
    }

    /** Solves as the flags say, while the worker still hears of progress and can stop it. */
    private Engine engine(ReadySolver solver, SolveOptions options) {
        return new Engine(
                (instance, worker) ->
                        solver.solve(instance, options.withStop(worker.stop()).withListener(worker.listener())),
                solving.method().toString(),
                solver.modelVersion().orElse(null));
    }

    private Answer plan(DemoStack stack, Trip trip, String task) {
        try (Progress progress = progress()) {
            progress.show(task);
            return stack.run(trip, plan -> progress.show(task + ": revision " + plan.revision()));
        }
    }

    private Progress progress() {
        return Progress.on(command.commandLine().getErr());
    }
}
