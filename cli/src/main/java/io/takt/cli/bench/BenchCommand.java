package io.takt.cli.bench;

import io.takt.cli.load.StreamBenchCommand;
import io.takt.cli.replay.internal.ForesightBenchCommand;
import io.takt.cli.soak.internal.SoakCommand;
import io.takt.core.InvalidInputException;
import io.takt.schemas.Durations;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code takt bench}. */
@Command(
        name = "bench",
        description = "Measures quality against time, beside CP-SAT, OptaPlanner and Timefold.",
        sortOptions = false,
        subcommands = {PaperBenchCommand.class, StreamBenchCommand.class, ForesightBenchCommand.class, SoakCommand.class
        },
        footerHeading = "%nExamples:%n",
        footer = {"  takt generate --jobs 500 --out instances", "  takt bench instances --csv runs.csv --plot gaps.svg"
        })
public final class BenchCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "PATH", arity = "0..*", description = "Job files, or folders of them.")
    private @Nullable List<Path> paths;

    @Option(
            names = "--solvers",
            paramLabel = "NAME",
            split = ",",
            description =
                    "Methods of 'solve', cp-sat, optaplanner for lone machines and timefold for shops (default: auto and"
                            + " every rival in this build). As auto:1s, a solver has that limit alone.")
    private @Nullable List<String> solvers;

    @Option(
            names = "--times",
            paramLabel = "TIME",
            split = ",",
            defaultValue = "100ms,1s,10s",
            description = "Each solver runs once with each limit (default: 100ms,1s,10s).")
    private List<Duration> times;

    @Option(names = "--no-head-start", description = "Do not hand rivals the order of Takt's dispatch rule.")
    private boolean noHeadStart;

    @Mixin
    private Trials trials;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw mean gap against time as SVG.")
    private @Nullable Path plot;

    @Override
    public Integer call() throws IOException {
        if (paths == null) {
            throw new ParameterException(
                    command.commandLine(), "name a folder of instances, or 'paper', 'stream' or 'foresight'");
        }
        List<Subject> subjects = Subject.read(paths, command.commandLine().getErr());
        boolean shops = subjects.get(0) instanceof Subject.OfShop;
        try (Contenders contenders = shops ? new ShopContenders(!noHeadStart) : new MachineContenders(!noHeadStart)) {
            List<Entry> entries = entries(contenders);
            entries.forEach(entry -> subjects.forEach(subject -> contenders.checkFits(entry.solver(), subject)));
            try (Writer svg = plot == null ? Writer.nullWriter() : Trials.create(plot)) {
                List<Scorecard> cards = trials.run(contenders, subjects, entries);
                PrintWriter out = command.commandLine().getOut();
                out.println("Threads for each solver: " + trials.options().threads() + ". Rivals start "
                        + (!noHeadStart
                                ? "from the order of Takt's dispatch rule."
                                : shops ? "from the file's order." : "from nothing."));
                new Comparison(cards).print(out);
                svg.write(new Plot(cards).svg());
            }
        }
        return ExitCode.OK;
    }

    private List<Entry> entries(Contenders contenders) {
        List<String> names = solvers != null
                ? solvers
                : Stream.concat(Stream.of("auto"), contenders.rivalNames().stream())
                        .toList();
        List<Entry> entries = new ArrayList<>();
        for (String name : names.stream().distinct().toList()) {
            String[] solverAndLimit = name.split(":", 2);
            contenders.check(solverAndLimit[0]);
            List<Duration> limits = solverAndLimit.length == 1 ? times : List.of(Durations.parse(solverAndLimit[1]));
            if (limits.stream().anyMatch(Duration::isZero)) {
                throw new InvalidInputException(name + " has a time limit of zero; each must be above zero");
            }
            limits.stream().distinct().sorted().forEach(limit -> entries.add(new Entry(solverAndLimit[0], limit)));
        }
        return entries.stream().distinct().toList();
    }
}
