package io.takt.cli.solve;

import io.takt.cli.files.InputOptions;
import io.takt.cli.files.Problem;
import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.cli.output.Answer;
import io.takt.cli.output.Numbers;
import io.takt.cli.output.OutputOptions;
import io.takt.cli.output.Progress;
import io.takt.cli.output.internal.PlanWriter;
import io.takt.cli.output.internal.ShopAnswer;
import io.takt.cli.output.internal.ShopReport;
import io.takt.cli.solve.internal.ShopMethods;
import io.takt.core.Bounded;
import io.takt.core.SolveOptions;
import io.takt.core.shop.ShopSolution;
import io.takt.core.shop.search.ShopSearch;
import java.nio.file.Path;
import java.util.List;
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
            "  takt solve jobs.xlsx --output plan.xlsx --gantt plan.html",
            "  takt solve jobs.csv --column Priority=weight --format csv",
            "  takt generate --case 12 --jobs 1000 | takt solve - --time-limit 10s"
        })
public final class SolveCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "FILE",
            arity = "0..*",
            description = "CSV, TSV, XLSX, XLS, ODS, JSON or JSON Lines; - is standard input; none is a sample plant."
                    + " 'takt check' shows how a file is read, and docs/files.md lists the columns.")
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
        PlanWriter writer = output.writer();
        List<Plannable> problems = writer.read(input.reader(), files, ShopMethods.sampleFor(solving.method()));
        ShopMethods.check(solving.method(), problems);
        try (ShopReport report = writer.open();
                LoneSolver solver = new LoneSolver(solving, this::load)) {
            solver.prepare(problems, options);
            for (int index = 0; index < problems.size(); index++) {
                String task = problems.size() == 1 ? "Solving" : "Solving " + (index + 1) + " of " + problems.size();
                if (problems.get(index) instanceof Problem problem) {
                    report.add(solve(solver, problem, options, task));
                } else {
                    report.add(solve((ShopProblem) problems.get(index), options, task));
                }
            }
        }
    }

    private ReadySolver load() {
        try (Progress progress = progress("Warming up")) {
            return solving.load();
        }
    }

    private Answer solve(LoneSolver solver, Problem problem, SolveOptions options, String task) {
        try (Progress progress = progress(task)) {
            SolveOptions watched = options.withListener(best -> show(best, task, progress));
            return solver.solve(problem, progress.visible() ? watched : options);
        }
    }

    private ShopAnswer solve(ShopProblem problem, SolveOptions options, String task) {
        try (Progress progress = progress(task)) {
            ShopSearch search =
                    progress.visible() ? new ShopSearch(best -> show(best, task, progress)) : new ShopSearch();
            ShopSolution solution = solving.method() == Method.RULE
                    ? ShopSearch.byRule(problem.shop())
                    : search.solve(problem.shop(), options);
            return new ShopAnswer(problem, solution, solving.method().toString());
        }
    }

    private Progress progress(String task) {
        Progress progress = Progress.on(command.commandLine().getErr());
        progress.show(task);
        return progress;
    }

    private static void show(Bounded best, String task, Progress progress) {
        progress.show(task + ": cost " + Numbers.readable(best.cost()));
    }
}
