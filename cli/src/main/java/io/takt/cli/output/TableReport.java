package io.takt.cli.output;

import io.takt.cli.files.Problem;
import io.takt.cli.files.TimeAxis;
import io.takt.cli.files.internal.Plannable;
import io.takt.cli.output.internal.Counts;
import io.takt.core.Bounded;
import io.takt.core.Solution;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Plans for people. The verdict comes after the jobs, where it stays on the screen however long the plan is. */
final class TableReport extends ResultReport {
    static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE uuuu-MM-dd", Locale.US);

    private static final double ROUNDING = 1e-12;

    private final PrintWriter out;
    private int plans;
    private int jobs;
    private double cost;
    private double listedCost;

    TableReport(PrintWriter out) {
        this.out = out;
    }

    @Override
    void add(Result answer) {
        List<Row> rows = answer.rows();
        if (plans > 0) {
            out.println();
        }
        out.println(Terminal.safe(title(answer.problem())));
        out.println();
        if (!rows.isEmpty()) {
            jobs(answer).print(out);
            out.println();
        }
        if (!answer.stages().isEmpty()) {
            stages(answer).print(out);
            out.println();
        }
        verdict(answer, rows);
        plans++;
        jobs += rows.size();
        cost += answer.quality().cost();
        listedCost += answer.listedCost();
    }

    @Override
    public void close() {
        if (plans > 1) {
            out.println();
            out.printf(
                    "Total for %s: cost %s, %s%n",
                    Counts.of(jobs, "job"), Numbers.readable(cost), saving(cost, listedCost));
        }
        out.flush();
    }

    static String title(Plannable problem) {
        String name = problem.machine().equals(Problem.DEFAULT_MACHINE)
                ? problem.source()
                : problem.machine() + " in " + problem.source();
        return problem.axis() instanceof TimeAxis.Clock clock
                ? name + ", from " + Row.clock(clock, 0, DAY) + " (" + clock.zone() + ")"
                : name;
    }

    /** Within the first days, the weekday says enough. */
    static DateTimeFormatter clockFormat(List<Row> rows) {
        boolean wholeMinutes = rows.stream().allMatch(row -> row.start() % 1 == 0 && row.end() % 1 == 0);
        boolean firstDays = rows.stream()
                .flatMapToDouble(row -> DoubleStream.of(row.end(), row.due().orElse(0)))
                .allMatch(
                        minutes -> minutes >= 0 && minutes < Duration.ofDays(5).toMinutes());
        return DateTimeFormatter.ofPattern(
                (firstDays ? "EEE " : "uuuu-MM-dd ") + (wholeMinutes ? "HH:mm" : "HH:mm:ss"), Locale.US);
    }

    private static TextTable jobs(Result answer) {
        TimeAxis axis = answer.problem().axis();
        DateTimeFormatter format = clockFormat(answer.rows());
        TextTable table = new TextTable(cells(
                answer, "Machine", ">#", "Job", "Order", ">Changeover", ">Start", ">End", ">Due", ">Late by", ">Cost"));
        Map<String, Integer> positions = new HashMap<>();
        for (Row row : answer.rows()) {
            int position = positions.merge(row.on(), 1, Integer::sum);
            table.row(cells(
                    answer,
                    position == 1 ? row.on() : "",
                    Integer.toString(position),
                    row.job(),
                    row.order(),
                    row.setup() > 0 ? span(axis, row.setup()) : "",
                    time(axis, row.start(), format),
                    time(axis, row.end(), format),
                    row.due().isPresent() ? time(axis, row.due().getAsDouble(), format) : "",
                    row.late() ? span(axis, row.lateness()) : "",
                    Numbers.readable(row.cost())));
        }
        return table;
    }

    /** A lone machine's table has no machine, order or changeover. */
    private static String[] cells(
            Result answer, String machine, String position, String job, String order, String setup, String... rest) {
        Stream<String> first =
                answer.isShop() ? Stream.of(machine, position, job, order, setup) : Stream.of(position, job);
        return Stream.concat(first, Stream.of(rest)).toArray(String[]::new);
    }

    private static TextTable stages(Result answer) {
        TextTable table = new TextTable("Stage", ">Cost", ">Gain", ">Found at");
        double best = answer.listedCost();
        table.row("file's order", Double.isNaN(best) ? "-" : Numbers.readable(best), "", "");
        for (Solution.Stage stage : answer.stagesByTime()) {
            String gain = stage.cost() < best && best > 0 ? Numbers.percent(1 - stage.cost() / best) : "-";
            table.row(stage.name(), Numbers.readable(stage.cost()), gain, elapsed(stage.elapsed()));
            best = best < stage.cost() ? best : stage.cost();
        }
        return table;
    }

    private void verdict(Result answer, List<Row> rows) {
        Bounded solution = answer.quality();
        String model =
                answer.modelVersion().map(version -> " with model " + version).orElse("");
        out.printf(
                "  Cost     %s, %s%n", Numbers.readable(solution.cost()), saving(solution.cost(), answer.listedCost()));
        out.printf("  Quality  %s%n", quality(solution));
        out.printf(
                "  Plan     %s, %s late, verified; %s%s in %s%n",
                Counts.of(rows.size(), "job"),
                Numbers.readable((double) rows.stream().filter(Row::late).count()),
                answer.method(),
                Terminal.safe(model),
                elapsed(answer.elapsed()));
        out.flush();
    }

    private static String saving(double cost, double listed) {
        if (Double.isNaN(listed)) {
            return "where the file's own order needs a changeover that is never allowed";
        }
        if (Math.abs(cost - listed) <= ROUNDING * listed) {
            return "the same as the file's own order";
        }
        String share = listed > 0 ? " (" + Numbers.percent(Math.abs(1 - cost / listed)) + ")" : "";
        String direction = cost < listed ? " less" : " more";
        return Numbers.readable(Math.abs(listed - cost)) + share + direction + " than the file's own order";
    }

    private static String quality(Bounded solution) {
        if (solution.optimal()) {
            return "proven optimal";
        }
        if (solution.lowerBound().isEmpty()) {
            return "no certified gap: this run gave no lower bound";
        }
        String bound = "no plan costs less than "
                + Numbers.readable(solution.lowerBound().getAsDouble());
        return solution.gap().isPresent()
                ? "certified gap " + Numbers.percent(solution.gap().getAsDouble()) + ": " + bound
                : bound;
    }

    static String time(TimeAxis axis, double time, DateTimeFormatter format) {
        return axis instanceof TimeAxis.Clock clock ? Row.clock(clock, time, format) : Numbers.readable(time);
    }

    static String span(TimeAxis axis, double length) {
        if (axis instanceof TimeAxis.Plain) {
            return Numbers.readable(length);
        }
        long minutes = Math.round(length);
        return minutes < 60 ? Numbers.readable(length) + "m" : "%dh %02dm".formatted(minutes / 60, minutes % 60);
    }

    private static String elapsed(Duration time) {
        return time.toMillis() < 1000 ? time.toMillis() + " ms" : Numbers.readable(Numbers.millis(time) / 1000) + " s";
    }
}
