package io.takt.cli.stack;

import io.takt.cli.files.InputOptions;
import io.takt.cli.files.Problem;
import io.takt.cli.files.internal.Plannable;
import io.takt.cli.logging.Logging;
import io.takt.cli.output.OutputOptions;
import io.takt.cli.output.Progress;
import io.takt.cli.output.internal.PlanWriter;
import io.takt.cli.output.internal.ShopReport;
import io.takt.cli.solve.ReadySolver;
import io.takt.cli.solve.SolverOptions;
import io.takt.cli.solve.internal.ShopMethods;
import io.takt.core.SolveOptions;
import io.takt.core.search.Search;
import io.takt.schemas.Settings;
import io.takt.schemas.events.Plan;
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
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code takt demo}. */
@Command(
        name = "demo",
        description = {
            "Plans the jobs in files through Kafka, a planner and a worker.",
            "It starts all three in this process, publishes the jobs as events, and prints the final schedule "
                    + "that it reads from takt.schedules. With no file, it sums up the plan of a sample plant and saves "
                    + "its chart in this folder. It leaves nothing else behind."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  takt demo", "  takt demo jobs.csv --time-limit 5s --format json"})
public final class DemoCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "FILE", description = "Job lists, as for solve (default: a sample plant).")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--details", description = "With no file: also list every job, and what each stage found.")
    private boolean details;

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
        List<Plannable> problems = writer.read(input.reader(), files, ShopMethods.sampleFor(solving.method()));
        ShopMethods.check(solving.method(), problems);
        List<Trip> trips = IntStream.range(0, problems.size())
                .mapToObj(index -> new Trip(problems.get(index), index + 1))
                .toList();
        Lifetime.run(lifetime -> {
            try (ShopReport report = files.isEmpty() ? writer.openSummary(details) : writer.open()) {
                DemoStack stack = start(lifetime, options, problems.stream().anyMatch(Problem.class::isInstance));
                for (int index = 0; index < trips.size(); index++) {
                    String task = trips.size() == 1 ? "Planning" : "Planning " + (index + 1) + " of " + trips.size();
                    trips.get(index).report(plan(stack, trips.get(index), task), report);
                }
            }
        });
    }

    private DemoStack start(Lifetime lifetime, SolveOptions options, boolean withLoneMachines) {
        try (Progress progress = progress()) {
            progress.show("Starting Kafka, a planner and a worker");
            if (!withLoneMachines) {
                // A shop needs only the method's name, and the network takes seconds to load.
                Engine named = new Engine(new Search(), solving.method().toString(), null);
                return new DemoStack(lifetime, options, CompletableFuture.completedFuture(named));
            }
            CompletableFuture<ReadySolver> solver = CompletableFuture.supplyAsync(solving::load);
            lifetime.own(() -> solver.thenAccept(ReadySolver::close).getNow(null));
            return new DemoStack(lifetime, options, solver.thenApply(loaded -> engine(loaded, options)));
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

    private Plan plan(DemoStack stack, Trip trip, String task) {
        try (Progress progress = progress()) {
            progress.show(task);
            return stack.run(trip, plan -> progress.show(task + ": revision " + plan.revision()));
        }
    }

    private Progress progress() {
        return Progress.on(command.commandLine().getErr());
    }
}
