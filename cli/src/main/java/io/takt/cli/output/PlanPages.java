package io.takt.cli.output;

import io.takt.cli.files.Problem;
import io.takt.cli.files.TimeAxis;
import io.takt.cli.files.internal.OwnTable;
import io.takt.cli.files.internal.OwnTable.Line;
import io.takt.cli.files.internal.OwnTable.Page;
import io.takt.cli.files.internal.OwnTable.Value;
import io.takt.cli.files.internal.ShopNotes;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pages of a returned file: the user's own with the plan added, the late orders, and each machine's work list. */
final class PlanPages {
    /** A workbook counts days from here. */
    private final OwnTable table;

    private final List<Row> rows;
    private final TimeAxis axis;
    private final boolean withChangeovers;
    private final DateTimeFormatter dates;
    private final String unit;

    PlanPages(OwnTable table, List<Result> answers) {
        this.table = table;
        rows = answers.stream().flatMap(answer -> answer.rows().stream()).toList();
        axis = answers.get(0).problem().axis();
        withChangeovers = rows.stream().anyMatch(row -> row.setup() > 0);
        OwnTable.Spelling spelling = table.spelling();
        boolean seconds = rows.stream()
                .anyMatch(row -> Math.round(60 * row.start()) % 60 != 0 || Math.round(60 * row.end()) % 60 != 0);
        dates = DateTimeFormatter.ofPattern(
                seconds ? spelling.dates().replaceFirst(":mm(:ss)?", ":mm:ss") : spelling.dates(), spelling.locale());
        unit = spelling.unit().isEmpty() ? "" : " (" + spelling.unit() + ")";
    }

    List<Page> all() {
        List<Page> pages = new ArrayList<>(table.pages());
        pages.set(table.jobsPage(), jobs());
        pages.add(lateOrders());
        rows.stream()
                .filter(row -> !row.on().equals(ShopNotes.NO_MACHINE))
                .collect(Collectors.groupingBy(Row::on, LinkedHashMap::new, Collectors.toList()))
                .forEach((machine, its) -> pages.add(workList(machine, its)));
        return pages;
    }

    Page jobs() {
        Page own = table.pages().get(table.jobsPage());
        int width = own.lines().stream()
                .skip(table.headingRow())
                .mapToInt(line -> line.values().size())
                .max()
                .orElse(0);
        List<Line> lines = new ArrayList<>(own.lines());
        String timeUnit = axis instanceof TimeAxis.Clock ? "" : unit;
        Stream<String> headings = Stream.of(
                "machine", "start" + timeUnit, "end" + timeUnit, "lateness" + unit, "cost", "changeover" + unit);
        extend(lines, table.headingRow(), width, headings.map(heading -> Value.of("Takt " + heading)));
        for (Row row : rows) {
            extend(
                    lines,
                    table.rows().applyAsInt(row.job(), row.on()),
                    width,
                    Stream.of(
                            Value.of(row.on()),
                            time(row.start()),
                            time(row.end()),
                            number(row.lateness()),
                            number(row.cost()),
                            number(row.setup())));
        }
        return new Page(own.name(), table.turned() ? turned(lines) : lines);
    }

    private void extend(List<Line> lines, int index, int width, Stream<Value> added) {
        Line line = lines.get(index);
        List<Value> values = new ArrayList<>(line.values());
        values.addAll(Collections.nCopies(width - values.size(), Value.BLANK));
        added.limit(withChangeovers ? 6 : 5).forEach(values::add);
        lines.set(index, new Line(line.number(), values));
    }

    private static List<Line> turned(List<Line> lines) {
        int width = lines.stream().mapToInt(line -> line.values().size()).max().orElse(0);
        return IntStream.range(0, width)
                .mapToObj(index -> new Line(
                        index + 1,
                        lines.stream()
                                .map(line -> index < line.values().size()
                                        ? line.values().get(index)
                                        : Value.BLANK)
                                .toList()))
                .toList();
    }

    private Page lateOrders() {
        Stream<List<Value>> late = rows.stream()
                .filter(Row::late)
                .sorted(Comparator.comparingDouble(Row::cost).reversed())
                .map(row -> List.of(
                        Value.of(row.order().isEmpty() ? row.job() : row.order()),
                        Value.of(row.job()),
                        Value.of(row.on()),
                        time(row.due().orElseThrow()),
                        time(row.end()),
                        number(row.lateness()),
                        number(row.cost())));
        return page(
                "Late orders",
                OwnTable.LATE_ORDERS + ", the dearest first",
                late,
                "Order",
                "Last job",
                "Machine",
                "Due",
                "End",
                "Lateness" + unit,
                "Cost");
    }

    private Page workList(String machine, List<Row> its) {
        Stream<List<Value>> jobs = IntStream.range(0, its.size()).mapToObj(place -> {
            Row row = its.get(place);
            return List.of(
                    number(place + 1),
                    Value.of(row.job()),
                    Value.of(row.order().isEmpty() ? row.job() : row.order()),
                    row.setup() > 0 ? number(row.setup()) : Value.BLANK,
                    time(row.start()),
                    time(row.end()),
                    row.due().isPresent() ? time(row.due().getAsDouble()) : Value.BLANK,
                    row.late() ? number(row.lateness()) : Value.BLANK);
        });
        String name = machine.equals(Problem.DEFAULT_MACHINE) ? "Work list" : machine;
        return page(
                name,
                OwnTable.WORK_LIST + machine,
                jobs,
                "#",
                "Job",
                "Order",
                "Changeover" + unit,
                "Start",
                "End",
                "Due",
                "Lateness" + unit);
    }

    private static Page page(String name, String title, Stream<List<Value>> rows, String... headings) {
        List<Line> lines = new ArrayList<>();
        lines.add(new Line(1, List.of(Value.of(title))));
        lines.add(new Line(2, Arrays.stream(headings).map(Value::of).toList()));
        rows.forEach(values -> lines.add(new Line(lines.size() + 1, values)));
        return new Page(name, lines);
    }

    private Value time(double time) {
        if (axis instanceof TimeAxis.Clock clock) {
            ZonedDateTime moment = clock.instant(time)
                    .plusMillis(500)
                    .truncatedTo(ChronoUnit.SECONDS)
                    .atZone(clock.zone());
            double days = OwnTable.serial(moment.toLocalDateTime());
            return new Value(dates.format(moment), days, table.spelling().dateFormat());
        }
        return number(time);
    }

    private Value number(double value) {
        double rounded = Math.abs(value) < 1e-3 || Math.abs(value) > 1e9 ? value : Math.rint(value * 1e6) / 1e6;
        return new Value(Numbers.exact(rounded).replace('.', table.spelling().decimalMark()), rounded, "");
    }
}
