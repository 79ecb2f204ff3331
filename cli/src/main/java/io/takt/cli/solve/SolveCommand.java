package io.takt.cli.solve;

import io.takt.cli.files.InputOptions;
import io.takt.cli.files.Problem;
import io.takt.cli.output.Answer;
import io.takt.cli.output.Numbers;
import io.takt.cli.output.OutputOptions;
import io.takt.cli.output.Progress;
import io.takt.cli.output.Report;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.umsnn.internal.NetworkStage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code takt solve}. */
@Command(
        name = "solve",
        description = "Finds the cheapest order for the jobs in files, without Kafka.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  takt solve jobs.xlsx --gantt plan.html",
            "  takt solve jobs.csv --column Priority=weight --format csv",
            "  takt generate --case 12 --jobs 1000 | takt solve - --time-limit 10s"
        })
public final class SolveCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "FILE",
            arity = "0..*",
            description =
                    "CSV, TSV, XLSX, JSON or JSON Lines; - is standard input; none is a sample shop. Columns: duration, and any of "
                            + "id, machine, release, due, weight, tardiness_weight, completion_weight, exponent, late_fee.")
    private List<Path> files = List.of();

    @Mixin
    private SolverOptions solving;

    @Mixin
    private OutputOptions output;

    @Mixin
    private InputOptions input;

    @Override
    public void run() {
        SolveOptions options = solving.options();
        List<Problem> problems = input.read(files);
        try (Report report = output.open();
                ReadySolver solver = load()) {
            for (int index = 0; index < problems.size(); index++) {
                Problem problem = problems.get(index);
                String task = problems.size() == 1 ? "Solving" : "Solving " + (index + 1) + " of " + problems.size();
                Solution solution = solve(solver, problem, options, task);
                Optional<String> model = NetworkStage.ranIn(solution) ? solver.modelVersion() : Optional.empty();
                report.add(new Answer(problem, solution, solving.method().toString(), model));
            }
        }
    }

    private ReadySolver load() {
        try (Progress progress = Progress.on(command.commandLine().getErr())) {
            progress.show("Warming up");
            return solving.load();
        }
    }

    private Solution solve(ReadySolver solver, Problem problem, SolveOptions options, String task) {
        try (Progress progress = Progress.on(command.commandLine().getErr())) {
            progress.show(task);
            SolveOptions watched =
                    options.withListener(best -> progress.show(task + ": cost " + Numbers.readable(best.cost())));
            return solver.solve(problem.instance(), progress.visible() ? watched : options);
        }
    }
}
