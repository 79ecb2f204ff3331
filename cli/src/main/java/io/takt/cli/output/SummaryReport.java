package io.takt.cli.output;

import static java.util.Objects.requireNonNull;

import io.takt.cli.files.TimeAxis;
import io.takt.cli.files.internal.ReadFile;
import io.takt.cli.output.internal.Counts;
import io.takt.core.Solution;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Passes the answers for one file on, and at the end sums them up on one screen, for someone who is new to Takt. */
final class SummaryReport extends ResultReport {
    private static final String CHART = "takt-demo";
    private static final String RULE_STAGE = "rule";
    private static final int LATE_SHOWN = 12;

    private final PrintWriter out;
    private final ReadFile file;
    private final Path chart;
    private final ResultReport next;
    private final List<Result> answers = new ArrayList<>();
    private final Map<String, String> orders = new HashMap<>();

    SummaryReport(PrintWriter out, ReadFile file, Path chart, ResultReport next) {
        this.out = out;
        this.file = file;
        this.chart = chart;
        this.next = next;
    }

    /** A name that nothing has yet, in this folder if it can be written. A browser may not see the temporary one. */
    static Path unusedChart(Path folder) {
        try {
            Path writable = Files.isWritable(folder) ? folder : Files.createTempDirectory(CHART);
            return IntStream.iterate(1, number -> number + 1)
                    .mapToObj(number -> writable.resolve(CHART + (number == 1 ? "" : "-" + number) + ".html"))
                    .filter(file -> !Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                    .findFirst()
                    .orElseThrow();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    void add(Result answer) {
        next.add(answer);
        answers.add(answer);
        orders.putAll(file.asShop(answer.problem()).notes().orders());
    }

    @Override
    public void close() {
        next.close();
        if (answers.size() < file.parts().size()) {
            return;
        }
        List<Row> rows =
                answers.stream().flatMap(answer -> answer.rows().stream()).toList();
        TimeAxis axis = answers.get(0).problem().axis();
        DateTimeFormatter format = TableReport.clockFormat(rows);
        out.println();
        out.println(Terminal.safe(title(rows, axis)));
        out.println();
        machines(rows, axis, format).print(out);
        out.println();
        late(rows, axis, format);
        out.println();
        costs().print(out);
        out.println();
        out.println(Terminal.safe("Chart: " + chart.toAbsolutePath().normalize().toUri()));
        out.println("Add --details to see every step, or name a file of your own.");
        out.flush();
    }

    private String title(List<Row> rows, TimeAxis axis) {
        return "Planned " + file.source() + ": "
                + Counts.of(Set.copyOf(orders.values()).size(), "order") + ", "
                + Counts.of(rows.size(), "step")
                + (axis instanceof TimeAxis.Clock clock ? ", from " + Row.clock(clock, 0, TableReport.DAY) : "");
    }

    private static TextTable machines(List<Row> rows, TimeAxis axis, DateTimeFormatter format) {
        TextTable table = new TextTable("Machine", ">Steps", ">Changeovers", ">Done");
        rows.stream()
                .collect(Collectors.groupingBy(Row::on, LinkedHashMap::new, Collectors.toList()))
                .forEach((machine, own) -> {
                    double setup = own.stream().mapToDouble(Row::setup).sum();
                    table.row(
                            machine,
                            Integer.toString(own.size()),
                            setup > 0 ? TableReport.span(axis, setup) : "",
                            TableReport.time(axis, own.get(own.size() - 1).end(), format));
                });
        return table;
    }

    private void late(List<Row> rows, TimeAxis axis, DateTimeFormatter format) {
        List<Row> late = rows.stream()
                .filter(Row::late)
                .sorted(Comparator.comparingDouble(Row::cost).reversed())
                .toList();
        if (late.isEmpty()) {
            out.println("  No order is late.");
            return;
        }
        TextTable table = new TextTable("Late order", ">Due", ">Done", ">Late by", ">Cost");
        late.stream()
                .limit(LATE_SHOWN)
                .forEach(row -> table.row(
                        requireNonNull(orders.get(row.job())),
                        TableReport.time(axis, row.due().orElseThrow(), format),
                        TableReport.time(axis, row.end(), format),
                        TableReport.span(axis, row.lateness()),
                        Numbers.readable(row.cost())));
        table.print(out);
        if (late.size() > LATE_SHOWN) {
            out.println("  and " + (late.size() - LATE_SHOWN) + " more");
        }
    }

    private TextTable costs() {
        double cost =
                answers.stream().mapToDouble(answer -> answer.quality().cost()).sum();
        TextTable table = new TextTable("Plan", ">Cost", ">Takt saves");
        compare(table, "The file's order", Result::listedCost, cost);
        compare(table, "A dispatch rule", SummaryReport::ruleCost, cost);
        return table.row("Takt", Numbers.readable(cost), "");
    }

    private void compare(TextTable table, String name, ToDoubleFunction<Result> costOf, double cost) {
        double other = answers.stream().mapToDouble(costOf).sum();
        if (!Double.isNaN(other)) {
            table.row(name, Numbers.readable(other), other > cost ? Math.round(100 * (1 - cost / other)) + "%" : "-");
        }
    }

    /** NaN for a method that tries no rule. */
    private static double ruleCost(Result answer) {
        return answer.stages().stream()
                .filter(stage -> stage.name().equals(RULE_STAGE))
                .mapToDouble(Solution.Stage::cost)
                .min()
                .orElse(Double.NaN);
    }
}
