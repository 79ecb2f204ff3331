package io.takt.cli.output;

import io.takt.cli.files.TimeAxis;
import io.takt.cli.files.internal.Plannable;
import java.io.PrintWriter;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Map;

/** One row for each job. */
final class CsvReport extends ResultReport {
    private static final DateTimeFormatter SPREADSHEET_TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss");

    private final PrintWriter out;
    private final boolean withShops;

    CsvReport(PrintWriter out, boolean withShops) {
        this.withShops = withShops;
        this.out = out;
        out.println("source,machine,position,job,start,end,due,lateness,cost" + (withShops ? ",setup,order" : ""));
    }

    @Override
    void add(Result answer) {
        Plannable problem = answer.problem();
        TimeAxis axis = problem.axis();
        StringBuilder lines = new StringBuilder();
        Map<String, Integer> positions = new HashMap<>();
        for (Row row : answer.rows()) {
            lines.append(String.join(
                            ",",
                            Csv.cell(problem.source()),
                            Csv.cell(row.on()),
                            positions.merge(row.on(), 1, Integer::sum).toString(),
                            Csv.cell(row.job()),
                            time(axis, row.start()),
                            time(axis, row.end()),
                            row.due().isPresent() ? time(axis, row.due().getAsDouble()) : "",
                            Numbers.exact(row.lateness()),
                            Numbers.exact(row.cost())))
                    .append(withShops ? "," + Numbers.exact(row.setup()) + "," + Csv.cell(row.order()) : "")
                    .append(System.lineSeparator());
        }
        out.print(lines);
        out.flush();
    }

    private static String time(TimeAxis axis, double time) {
        return axis instanceof TimeAxis.Clock clock ? Row.clock(clock, time, SPREADSHEET_TIME) : Numbers.exact(time);
    }
}
