package io.takt.cli.stack;

import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.PlanJson;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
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
            "It prints each machine's standing plan, then every revision. "
                    + "New rejects and notices go to standard error."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  takt watch press-4 --final", "  takt watch --once --format json"})
public final class WatchCommand implements Runnable {
    private enum Format {
        TABLE,
        JSON
    }

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "MACHINE", description = "The machines to show (default: all).")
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
        List<Plan> shown = plans.stream()
                .filter(plan -> wanted(plan.machine()) && (plan.isFinal() || !finalOnly))
                .toList();
        for (Plan plan : shown) {
            if (format == Format.JSON) {
                out.println(new String(PlanJson.write(plan), StandardCharsets.UTF_8));
            } else {
                new PlanTable(ZoneId.systemDefault(), Math.max(0, rows)).print(plan, out);
            }
        }
        return shown.size();
    }

    private boolean wanted(@Nullable CharSequence machine) {
        return machine == null || machines.isEmpty() || machines.contains(machine.toString());
    }
}
