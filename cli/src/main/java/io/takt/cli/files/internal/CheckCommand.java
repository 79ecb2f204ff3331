package io.takt.cli.files.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.takt.cli.files.InputOptions;
import io.takt.cli.output.Numbers;
import io.takt.cli.output.Terminal;
import io.takt.cli.output.TextTable;
import io.takt.core.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code takt check}. */
@Command(
        name = "check",
        description = "Shows how a job file is read, without solving it.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  takt check orders.xlsx",
            "  takt check orders.csv --column Run=duration:h --save-mapping orders.map",
            "  takt solve orders.csv --mapping orders.map"
        })
public final class CheckCommand implements Runnable {
    private static final int MACHINES_SHOWN = 50;

    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "A job list, as for solve (default: the sample plant).")
    private @Nullable Path file;

    @Option(
            names = "--save-mapping",
            paramLabel = "FILE",
            description = "Keep this reading for --mapping, with any doubts as comments.")
    private @Nullable Path saved;

    @Mixin
    private InputOptions input;

    @Override
    public void run() {
        PrintWriter out = command.commandLine().getOut();
        List<String> warnings = new ArrayList<>();
        Findings findings = new Findings(file == null ? "sample" : file.toString(), warnings::add);
        List<Plannable> parts = List.of();
        try {
            parts = input.reader().inspect(Optional.ofNullable(file), findings).parts();
        } finally {
            out.println(Terminal.safe(findings.source()));
            print("Sheet", findings.sheets(), out);
            List<Findings.Reading> columns = findings.columns();
            print("Column", columns, out);
            summarise(parts, out);
            warnings.forEach(warning -> out.println("  Note: " + Terminal.safe(warning)));
            out.flush();
            if (saved != null && !columns.isEmpty()) {
                save(saved, columns, findings.doubts());
            }
        }
        out.println("  No doubts: it can be planned as it is read here.");
    }

    private static void print(String kind, List<Findings.Reading> readings, PrintWriter out) {
        if (!readings.isEmpty()) {
            TextTable table = new TextTable(kind, "Read as", "Unit", "First value");
            readings.forEach(
                    reading -> table.row(reading.name(), reading.meaning(), reading.unit(), reading.example()));
            out.println();
            table.print(out);
        }
    }

    private static void summarise(List<Plannable> parts, PrintWriter out) {
        out.println();
        if (parts.isEmpty()) {
            return;
        }
        FileSummary summary = new FileSummary(parts);
        TextTable table = new TextTable("Machine", ">Steps that can use it", ">Work that only it can do");
        summary.machines().entrySet().stream()
                .limit(MACHINES_SHOWN)
                .forEach(machine -> table.row(
                        machine.getKey(),
                        Numbers.readable(machine.getValue().steps()),
                        Numbers.readable(machine.getValue().ownWork())));
        table.print(out);
        out.println();
        summary.lines().forEach(line -> out.println("  " + Terminal.safe(line)));
    }

    /** Only an earlier mapping is replaced, so that a slip cannot destroy a list of jobs. */
    private void save(Path target, List<Findings.Reading> columns, List<String> doubts) {
        String title = "# How Takt reads this kind of file. Use it with --mapping.";
        List<String> lines = new ArrayList<>(List.of(title));
        lines.addAll(input.reader().settings());
        columns.stream()
                .filter(column -> !column.option().isEmpty())
                .map(column -> column.name().replaceAll("\\s++", " ") + " = " + column.option())
                .distinct()
                .forEach(lines::add);
        doubts.forEach(doubt -> lines.add("# " + Terminal.safe(doubt)));
        try {
            if (Files.exists(target) && Files.size(target) > 0 && !startsWith(target, title)) {
                throw new InvalidInputException(
                        "--save-mapping " + target + " exists, and is not a mapping; name another file");
            }
            Files.write(target, lines);
        } catch (IOException e) {
            throw new InvalidInputException(
                    "--save-mapping " + target + " cannot be written; name a file in a folder that exists", e);
        }
    }

    private static boolean startsWith(Path file, String title) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(title.length()), UTF_8).equals(title);
        }
    }
}
