package io.takt.cli.output;

import io.takt.cli.files.internal.JobReader;
import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ReadFile;
import io.takt.cli.files.internal.Sample;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.cli.output.internal.PlanWriter;
import io.takt.cli.output.internal.ShopReport;
import io.takt.core.InvalidInputException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that prints plans for files. */
public final class OutputOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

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

    /** Starts printing to the command's standard output. */
    public Report open() {
        return writer().open();
    }

    /** For Takt's own commands; what it returns is internal, and promises nothing. */
    public PlanWriter writer() {
        return new OptionsWriter();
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

    private final class OptionsWriter implements PlanWriter {
        private final PrintWriter out = command.commandLine().getOut();
        private List<ReadFile> read = List.of();

        @Override
        public List<Plannable> read(JobReader reader, List<Path> files, Sample sample) {
            return ReadFile.partsOf(read(reader, files, () -> reader.read(files, sample)));
        }

        @Override
        public List<ReadFile> readHistories(JobReader reader, List<Path> files) {
            return read(reader, files, () -> reader.readHistories(files));
        }

        private List<ReadFile> read(JobReader reader, List<Path> files, Supplier<List<ReadFile>> reading) {
            if (output != null && files.size() > 1) {
                throw new InvalidInputException("--output returns one file with its plan; name just one");
            }
            read = reading.get();
            if (output != null) {
                ReturnedFile.checkTarget(
                        output,
                        Stream.concat(files.stream(), reader.otherFiles().stream())
                                .toList());
            }
            return read;
        }

        @Override
        public ShopReport openComparison() {
            checkChart();
            return saving(format == Format.TABLE ? new ComparisonReport(out) : printer(true), gantt);
        }

        @Override
        public ShopReport open() {
            checkChart();
            return saving(printer(), gantt);
        }

        @Override
        public ShopReport openSummary(boolean withTables) {
            if (format != Format.TABLE) {
                return open();
            }
            checkChart();
            Path chart = gantt == null ? SummaryReport.unusedChart(Path.of("").toAbsolutePath()) : gantt;
            return new SummaryReport(
                    out, read.get(0), chart, saving(withTables ? printer() : ResultReport.silent(), chart));
        }

        private void checkChart() {
            if (gantt != null) {
                GanttReport.checkTarget(gantt);
            }
        }

        private ResultReport saving(ResultReport printer, @Nullable Path chart) {
            ResultReport report =
                    output == null || read.isEmpty() ? printer : new ReturnedFile(output, read.get(0), printer);
            return chart == null ? report : new GanttReport(chart, report);
        }

        private ResultReport printer() {
            return printer(ReadFile.partsOf(read).stream().anyMatch(ShopProblem.class::isInstance));
        }

        private ResultReport printer(boolean withShops) {
            return switch (format) {
                case TABLE -> new TableReport(out);
                case CSV -> new CsvReport(out, withShops);
                case JSON -> new JsonReport(out);
            };
        }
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
