package io.takt.cli.stack;

import io.takt.cli.output.Numbers;
import io.takt.cli.output.Terminal;
import io.takt.cli.output.TextTable;
import io.takt.schemas.events.Plan;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.StringJoiner;

/** A published plan for a person to read: a heading, and its first {@code rows} jobs in local time. */
record PlanTable(ZoneId zone, int rows) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss");

    void print(Plan plan, PrintWriter out) {
        out.println(Terminal.safe(heading(plan)));
        if (rows > 0 && !plan.jobs().isEmpty()) {
            TextTable table = new TextTable("Job", "Start (" + zone + ")", "End", ">Minutes late", ">Cost", "State");
            plan.jobs().stream()
                    .limit(rows)
                    .forEach(job -> table.row(
                            job.job(),
                            time(job.start()),
                            time(job.end()),
                            job.latenessMs() == 0 ? "" : Numbers.readable(job.latenessMs() / 60_000.0),
                            Numbers.readable(job.cost()),
                            state(job)));
            table.print(out);
            if (plan.jobs().size() > rows) {
                out.println("  and " + (plan.jobs().size() - rows) + " more");
            }
            out.println();
        }
    }

    private static String heading(Plan plan) {
        StringJoiner facts = new StringJoiner(", ");
        facts.add(plan.jobs().size() == 1 ? "1 job" : plan.jobs().size() + " jobs");
        facts.add("cost " + Numbers.readable(plan.cost()));
        plan.gap()
                .ifPresent(gap -> facts.add(
                        plan.optimal()
                                ? "optimal"
                                : String.format(Locale.ROOT, "within %.2f%% of optimal", 100 * gap)));
        facts.add("by " + plan.quality().method());
        if (plan.down()) {
            facts.add("machine down");
        }
        return plan.machine() + ", revision " + plan.revision() + (plan.isFinal() ? " (final): " : ": ") + facts;
    }

    private static String state(Plan.Entry job) {
        if (job.pinned()) {
            return "running";
        }
        return job.frozen() ? "frozen" : "";
    }

    private String time(Instant time) {
        return TIME.format(time.atZone(zone));
    }
}
