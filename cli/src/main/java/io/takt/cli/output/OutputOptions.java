package io.takt.cli.output;

import io.takt.cli.files.InputOptions;
import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ReadFile;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.core.InvalidInputException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that prints plans for files. */
public final class OutputOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    private @Nullable ReadFile read;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            defaultValue = "table",
            description = "table (default), csv, or json: one line for each file and machine or shop.")
    private Format format;

    @Option(names = "--gantt", paramLabel = "FILE.html", description = "Also save the plans as a chart, in one file.")
    private @Nullable Path gantt;

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description = "Also save your own rows and columns with the plan added, as .xlsx or .csv.")
    private @Nullable Path output;

    /** Reads the files, and keeps what {@code --output} needs of them for {@link #open}. */
    public List<Plannable> read(InputOptions input, List<Path> files) {
        if (output == null) {
            return input.readWithShops(files);
        }
        if (files.size() > 1) {
            throw new InvalidInputException("--output returns one file with its plan; name just one");
        }
        ReadFile file = input.readWhole(files.stream().findFirst());
        ReturnedFile.checkTarget(
                output,
                Stream.concat(files.stream(), input.otherFiles().stream()).toList());
        read = file;
        return file.parts();
    }

    /** Starts printing to the command's standard output. */
    public Report open() {
        return open(List.of());
    }

    /** The same for these problems. If any is a shop, CSV gets two more columns. */
    public Report open(List<Plannable> problems) {
        boolean withShops = problems.stream().anyMatch(ShopProblem.class::isInstance);
        if (gantt != null) {
            GanttReport.checkTarget(gantt);
        }
        ResultReport report = printer(withShops);
        report = output == null || read == null ? report : new ReturnedFile(output, read, report);
        return gantt == null ? report : new GanttReport(gantt, report);
    }

    static void checkWritable(String option, Path file) {
        Path folder = file.toAbsolutePath().resolveSibling(".");
        if (Files.isDirectory(file)
                || !Files.isDirectory(folder)
                || !Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new InvalidInputException(
                    option + " " + file + " cannot be written; name a file in a folder that exists");
        }
    }

    private ResultReport printer(boolean withShops) {
        PrintWriter out = command.commandLine().getOut();
        return switch (format) {
            case TABLE -> new TableReport(out);
            case CSV -> new CsvReport(out, withShops);
            case JSON -> new JsonReport(out);
        };
    }

    private enum Format {
        TABLE,
        CSV,
        JSON;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
