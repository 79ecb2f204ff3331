package io.takt.cli;

import io.takt.cli.bench.BenchCommand;
import io.takt.cli.files.internal.CheckCommand;
import io.takt.cli.label.LabelerCommand;
import io.takt.cli.learn.ModelsCommand;
import io.takt.cli.learn.TrainerCommand;
import io.takt.cli.replay.internal.ReplayCommand;
import io.takt.cli.solve.GenerateCommand;
import io.takt.cli.solve.SolveCommand;
import io.takt.cli.stack.DemoCommand;
import io.takt.cli.stack.DevCommand;
import io.takt.cli.stack.PlannerCommand;
import io.takt.cli.stack.SubmitCommand;
import io.takt.cli.stack.WatchCommand;
import io.takt.cli.stack.WorkerCommand;
import io.takt.cli.stack.internal.QuoteCommand;
import io.takt.core.InvalidInputException;
import io.takt.schemas.Durations;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ScopeType;

/** The {@code takt} command. */
@Command(
        name = "takt",
        description = "Keeps the cheapest order of work for each machine.",
        mixinStandardHelpOptions = true,
        abbreviateSynopsis = true,
        scope = ScopeType.INHERIT,
        versionProvider = Takt.Version.class,
        subcommands = {
            DemoCommand.class,
            SolveCommand.class,
            CheckCommand.class,
            ReplayCommand.class,
            DevCommand.class,
            SubmitCommand.class,
            WatchCommand.class,
            QuoteCommand.class,
            PlannerCommand.class,
            WorkerCommand.class,
            LabelerCommand.class,
            TrainerCommand.class,
            ModelsCommand.class,
            SchemasCommand.class,
            GenerateCommand.class,
            BenchCommand.class,
            CompletionCommand.class
        })
public final class Takt {
    private Takt() {}

    public static void main(String[] args) {
        // DJL calls a cloud metadata address when it loads, unless both are set first.
        System.setProperty("ai.djl.offline", "true");
        System.setProperty("OPT_OUT_TRACKING", "true");
        PrintWriter out = utf8(FileDescriptor.out);
        PrintWriter err = utf8(FileDescriptor.err);
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            int status = Complaint.report(failure, err);
            if (failure instanceof OutOfMemoryError) {
                // A service that lost a thread this way would look alive and do nothing.
                Runtime.getRuntime().halt(status);
            }
        });
        int status;
        try {
            status = commandLine().setOut(out).setErr(err).execute(args);
        } catch (RuntimeException | Error failure) {
            status = Complaint.report(failure, err);
        }
        // checkError also flushes. A full disk must not pass for a written plan.
        System.exit(out.checkError() && status == ExitCode.OK ? ExitCode.SOFTWARE : status);
    }

    /** The whole command tree, for running Takt inside another program or a test. */
    public static CommandLine commandLine() {
        return new CommandLine(new Takt())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpLongOptionsMaxWidth(24)
                .registerConverter(Duration.class, Takt::duration)
                .setParameterExceptionHandler((mistake, args) -> Complaint.reportUsage(mistake))
                .setExecutionExceptionHandler(
                        (failure, command, parsed) -> Complaint.report(failure, command.getErr()));
    }

    private static Duration duration(String text) {
        try {
            return Durations.parse(text);
        } catch (InvalidInputException e) {
            throw new CommandLine.TypeConversionException(e.getMessage());
        }
    }

    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(new BufferedOutputStream(new FileOutputStream(stream)), true, StandardCharsets.UTF_8);
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"takt " + Takt.class.getPackage().getImplementationVersion()};
        }
    }
}
