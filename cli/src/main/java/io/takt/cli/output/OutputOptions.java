package io.takt.cli.output;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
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
            description = "table (default), csv, or json: one line for each file and machine.")
    private Format format;

    @Option(names = "--gantt", paramLabel = "FILE.html", description = "Also save the plans as a chart, in one file.")
    private @Nullable Path gantt;

    /** Starts printing to the command's standard output. */
    public Report open() {
        if (gantt == null) {
            return printer();
        }
        GanttReport.checkTarget(gantt);
        return new GanttReport(gantt, printer());
    }

    private Report printer() {
        PrintWriter out = command.commandLine().getOut();
        return switch (format) {
            case TABLE -> new TableReport(out);
            case CSV -> new CsvReport(out);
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
