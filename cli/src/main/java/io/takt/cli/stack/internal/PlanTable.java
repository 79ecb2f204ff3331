package io.takt.cli.stack.internal;

import io.takt.cli.output.Numbers;
import io.takt.cli.output.Terminal;
import io.takt.cli.output.TextTable;
import io.takt.schemas.events.Plan;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** A published plan for a person to read: a heading, and its first {@code rows} jobs in local time. */
public record PlanTable(ZoneId zone, int rows) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss");

    /** The name is that of the plan, or of one machine in its shop. */
    public void print(String name, Plan plan, PrintWriter out) {
        out.println(Terminal.safe(heading(name, plan)));
        if (rows == 0 || (plan.jobs().isEmpty() && plan.waiting().isEmpty())) {
            return;
        }
        if (!plan.jobs().isEmpty()) {
            printJobs(plan.jobs(), out);
        }
        if (!plan.waiting().isEmpty()) {
            TextTable table = new TextTable("Waiting job", "Why");
            plan.waiting().stream().limit(rows).forEach(job -> table.row(job.job(), job.reason()));
            table.print(out);
            printRest(plan.waiting(), out);
        }
        out.println();
    }

    /** A lone machine's jobs leave the columns of shops empty, and so out. */
    void printJobs(List<Plan.Entry> jobs, PrintWriter out) {
        TextTable table = new TextTable(
                "Job",
                "Order",
                "Machine",
                ">Changeover",
                "Start (" + zone + ")",
                "End",
                ">Minutes late",
                ">Cost",
                "State");
        for (Plan.Entry job : jobs.subList(0, Math.min(rows, jobs.size()))) {
            Plan.Placement place = job.placement();
            table.row(
                    job.job(),
                    place == null ? "" : place.order(),
                    place == null ? "" : place.on(),
                    changeover(job),
                    time(job.start()),
                    time(job.end()),
                    job.latenessMs() == 0 ? "" : minutes(job.latenessMs()),
                    Numbers.readable(job.cost()),
                    state(job));
        }
        table.print(out);
        printRest(jobs, out);
    }

    String time(Instant time) {
        return TIME.format(time.atZone(zone));
    }

    static String minutes(long millis) {
        return Numbers.readable(millis / 60_000.0);
    }

    private void printRest(List<?> all, PrintWriter out) {
        if (all.size() > rows) {
            out.println("  and " + (all.size() - rows) + " more");
        }
    }

    private static String heading(String name, Plan plan) {
        StringJoiner facts = new StringJoiner(", ");
        facts.add(ReportLines.count(plan.jobs().size(), "job"));
        if (!plan.waiting().isEmpty()) {
            facts.add(plan.waiting().size() + " waiting");
        }
        facts.add("cost " + Numbers.readable(plan.cost()));
        plan.gap()
                .ifPresent(gap -> facts.add(
                        plan.optimal()
                                ? "optimal"
                                : String.format(Locale.ROOT, "within %.2f%% of optimal", 100 * gap)));
        facts.add("by " + plan.quality().method());
        if (plan.tradedCost().orElse(0) > 0) {
            facts.add("which trades " + Numbers.readable(plan.tradedCost().getAsDouble()) + " for slack");
        }
        List<String> down = plan.machines().stream()
                .filter(Plan.Machine::down)
                .map(Plan.Machine::name)
                .toList();
        if (!down.isEmpty()) {
            facts.add("down: " + ReportLines.some(down));
        } else if (plan.down()) {
            facts.add("machine down");
        }
        return name + ", revision " + plan.revision() + (plan.isFinal() ? " (final): " : ": ") + facts;
    }

    private static String changeover(Plan.Entry job) {
        long millis = job.placement() == null ? 0 : job.placement().setupMs();
        if (Submission.isNeverAllowed(job)) {
            return "never allowed";
        }
        return millis == 0 ? "" : minutes(millis) + " min";
    }

    private String state(Plan.Entry job) {
        Plan.Pin pin = job.pin();
        if (job.pinned()) {
            return "running";
        } else if (pin == null) {
            return job.frozen() ? "frozen" : "";
        } else if (pin.start() == null) {
            return "pinned next";
        }
        return job.start().isAfter(pin.start()) ? "misses its pin at " + time(pin.start()) : "pinned";
    }
}
