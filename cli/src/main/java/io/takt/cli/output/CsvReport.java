package io.takt.cli.output;

import io.takt.cli.files.Problem;
import io.takt.cli.files.TimeAxis;
import java.io.PrintWriter;
import java.time.format.DateTimeFormatter;

/** One row for each job. */
final class CsvReport implements Report {
    private static final DateTimeFormatter SPREADSHEET_TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss");

    private final PrintWriter out;

    CsvReport(PrintWriter out) {
        this.out = out;
        out.println("source,machine,position,job,start,end,due,lateness,cost");
    }

    @Override
    public void add(Answer answer) {
        Problem problem = answer.problem();
        TimeAxis axis = problem.axis();
        StringBuilder lines = new StringBuilder();
        int position = 0;
        for (Row row : Row.of(answer)) {
            position++;
            lines.append(String.join(
                            ",",
                            Csv.cell(problem.source()),
                            Csv.cell(problem.machine()),
                            Integer.toString(position),
                            Csv.cell(row.job()),
                            time(axis, row.start()),
                            time(axis, row.end()),
                            row.due().isPresent() ? time(axis, row.due().getAsDouble()) : "",
                            Numbers.exact(row.lateness()),
                            Numbers.exact(row.cost())))
                    .append(System.lineSeparator());
        }
        out.print(lines);
        out.flush();
    }

    private static String time(TimeAxis axis, double time) {
        return axis instanceof TimeAxis.Clock clock ? Row.clock(clock, time, SPREADSHEET_TIME) : Numbers.exact(time);
    }
}
