package io.takt.cli.stack;

import io.takt.cli.stack.internal.PlanFeed;
import io.takt.cli.stack.internal.PlanTable;
import io.takt.cli.stack.internal.ReportLines;
import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.PlanJson;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code takt watch}. */
@Command(
        name = "watch",
        description = {
            "Follows the schedules on a cluster.",
            "It prints the standing plan of each machine and shop, then every revision. "
                    + "New rejects and notices go to standard error."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  takt watch press-4 --final", "  takt watch 'Mill 1' --rows 5", "  takt watch --once --format json"
        })
public final class WatchCommand implements Runnable {
    private enum Format {
        TABLE,
        JSON
    }

    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "MACHINE",
            description = "The machines and shops to show (default: all). A shop's machine gives its work list.")
    private List<String> machines = new ArrayList<>();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            defaultValue = "table",
            description = "table (default), or json: one line for each plan.")
    private Format format;

    @Option(names = "--final", description = "Show final plans only.")
    private boolean finalOnly;

    @Option(names = "--once", description = "Print the standing plans, and exit.")
    private boolean once;

    @Option(
            names = "--rows",
            paramLabel = "N",
            defaultValue = "20",
            description = "Jobs to list for each plan in a table (default: 20).")
    private int rows;

    @Mixin
    private ClusterOptions clusterOptions;

    /** Those in which a named machine has been seen, whose rejects and notices are wanted too. */
    private final Set<String> shops = new HashSet<>();

    @Override
    public void run() {
        Cluster cluster = clusterOptions.cluster();
        PrintWriter out = command.commandLine().getOut();
        PrintWriter err = command.commandLine().getErr();
        Lifetime.run(lifetime -> {
            cluster.ensureTopics(Topic.SCHEDULES, Topic.REJECTS);
            PlanFeed feed = lifetime.own(new PlanFeed(cluster));
            if (show(feed.standing(), out) == 0) {
                err.println("No plan to show yet.");
            }
            // checkError notices a closed pipe, as after "| head".
            while (!once && !out.checkError()) {
                PlanFeed.News news = feed.poll();
                show(news.plans(), out);
                news.rejects().stream()
                        .filter(reject -> wanted(reject.getMachine()))
                        .forEach(reject -> err.println(ReportLines.of(reject)));
                news.notices().stream()
                        .filter(notice -> wanted(notice.getMachine()))
                        .forEach(notice -> err.println(ReportLines.of(notice)));
            }
        });
    }

    private int show(List<Plan> plans, PrintWriter out) {
        int shown = 0;
        for (Plan plan : plans) {
            if (finalOnly && !plan.isFinal()) {
                continue;
            }
            if (machines.isEmpty() || machines.contains(plan.machine())) {
                show(plan.machine(), plan, out);
                shown++;
                continue;
            }
            for (Plan.Machine machine : plan.machines()) {
                if (machines.contains(machine.name())) {
                    shops.add(plan.machine());
                    show(machine.name() + " in " + plan.machine(), workList(plan, machine), out);
                    shown++;
                }
            }
        }
        return shown;
    }

    private void show(String name, Plan plan, PrintWriter out) {
        if (format == Format.JSON) {
            out.println(new String(PlanJson.write(plan), StandardCharsets.UTF_8));
        } else {
            new PlanTable(ZoneId.systemDefault(), Math.max(0, rows)).print(name, plan, out);
        }
    }

    /** One machine's part of a shop's plan. The bound and the stages are the whole shop's, so it has none. */
    private static Plan workList(Plan plan, Plan.Machine machine) {
        List<Plan.Entry> jobs = plan.jobs().stream()
                .filter(job -> job.placement() != null && job.placement().on().equals(machine.name()))
                .toList();
        return new Plan(
                plan.machine(),
                plan.revision(),
                plan.isFinal(),
                plan.plannedAt(),
                jobs.stream().mapToDouble(Plan.Entry::cost).sum(),
                plan.quality().outdated(),
                machine.down(),
                jobs,
                machine.pauses(),
                List.of(machine),
                List.of());
    }

    private boolean wanted(@Nullable CharSequence name) {
        return name == null
                || machines.isEmpty()
                || machines.contains(name.toString())
                || shops.contains(name.toString());
    }
}
