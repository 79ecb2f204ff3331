package io.takt.cli;

import io.takt.cli.bench.BenchCommand;
import io.takt.cli.label.LabelerCommand;
import io.takt.cli.learn.ModelsCommand;
import io.takt.cli.learn.TrainerCommand;
import io.takt.cli.solve.GenerateCommand;
import io.takt.cli.solve.SolveCommand;
import io.takt.cli.stack.DemoCommand;
import io.takt.cli.stack.DevCommand;
import io.takt.cli.stack.PlannerCommand;
import io.takt.cli.stack.SubmitCommand;
import io.takt.cli.stack.WatchCommand;
import io.takt.cli.stack.WorkerCommand;
import io.takt.core.InvalidInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ScopeType;

/** The {@code takt} command. */
@Command(
        name = "takt",
        description = "Keeps the cheapest order of work for each machine.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Takt.Version.class,
        subcommands = {
            DemoCommand.class,
            SolveCommand.class,
            DevCommand.class,
            SubmitCommand.class,
            WatchCommand.class,
            PlannerCommand.class,
            WorkerCommand.class,
            LabelerCommand.class,
            TrainerCommand.class,
            ModelsCommand.class,
            GenerateCommand.class,
            BenchCommand.class
        })
public final class Takt {
    private Takt() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    /** The whole command tree, for running Takt inside another program or a test. */
    public static CommandLine commandLine() {
        return new CommandLine(new Takt())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    command.getErr().println("takt: " + failure.getMessage());
                    return failure instanceof InvalidInputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
                });
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"takt " + Takt.class.getPackage().getImplementationVersion()};
        }
    }
}
