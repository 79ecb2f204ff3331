package io.takt.cli.output;

import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ShopProblem;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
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
            description = "table (default), csv, or json: one line for each file and machine or shop.")
    private Format format;

    @Option(names = "--gantt", paramLabel = "FILE.html", description = "Also save the plans as a chart, in one file.")
    private @Nullable Path gantt;

    /** Starts printing to the command's standard output. */
    public Report open() {
        return open(List.of());
    }

    /** The same for these problems. If any is a shop, CSV gets two more columns. */
    public Report open(List<Plannable> problems) {
        boolean withShops = problems.stream().anyMatch(ShopProblem.class::isInstance);
        if (gantt == null) {
            return printer(withShops);
        }
        GanttReport.checkTarget(gantt);
        return new GanttReport(gantt, printer(withShops));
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
