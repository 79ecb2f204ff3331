package io.takt.cli.output;

import io.takt.cli.output.internal.Counts;
import io.takt.cli.output.internal.ReplayAnswer;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Replays for people: what each cost, beside the other ways to run the shop. */
final class ComparisonReport extends ResultReport {
    private final PrintWriter out;
    private final List<Result> answers = new ArrayList<>();

    ComparisonReport(PrintWriter out) {
        this.out = out;
    }

    @Override
    void add(Result answer) {
        answers.add(answer);
        print(TableReport.title(answer.problem()), List.of(answer));
    }

    @Override
    public void close() {
        if (answers.size() > 1) {
            print("All together", answers);
        }
    }

    private void print(String title, List<Result> parts) {
        double cost = parts.stream().mapToDouble(part -> part.quality().cost()).sum();
        List<Row> rows = parts.stream().flatMap(part -> part.rows().stream()).toList();
        TextTable table = new TextTable("Run by", ">Cost", ">Takt saves");
        for (ReplayAnswer.Baseline baseline : ReplayAnswer.Baseline.values()) {
            double other = parts.stream()
                    .mapToDouble(part -> part.baselines().getOrDefault(baseline, Double.NaN))
                    .sum();
            if (!Double.isNaN(other)) {
                table.row(
                        baseline.title,
                        Numbers.readable(other),
                        other > 0 ? String.format(Locale.ROOT, "%.1f%%", 100 * (1 - cost / other)) : "-");
            }
        }
        table.row("Takt (" + parts.get(0).method() + ")", Numbers.readable(cost), "");
        out.println(Terminal.safe(title + ": " + Counts.of(rows.size(), "job") + ", "
                + Numbers.readable((double) rows.stream().filter(Row::late).count()) + " late under Takt"));
        out.println();
        table.print(out);
        out.println();
        out.flush();
    }
}
