package io.takt.cli.stack.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.takt.cli.files.internal.ReadFile;
import io.takt.cli.output.Numbers;
import io.takt.cli.output.Terminal;
import io.takt.cli.output.TextTable;
import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Step;
import io.takt.streams.quotes.internal.Quote;
import io.takt.streams.quotes.internal.QuoteClient;
import io.takt.streams.quotes.internal.QuoteRequest;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code takt quote}. */
@Command(
        name = "quote",
        description = {
            "Says when a new order would be done, and what it would do to the others.",
            "It asks the planner of a cluster, and changes nothing."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  takt quote order.csv", "  takt quote order.xlsx --shop plant --format json"})
public final class QuoteCommand implements Runnable {
    private static final int DELAYS_SHOWN = 20;

    private enum Format {
        TABLE,
        JSON
    }

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "FILE", description = "The order's jobs, as for submit; - is standard input.")
    private Path file;

    @Option(
            names = "--shop",
            paramLabel = "NAME",
            description = "The shop to ask (default: the only one that has the order's machines).")
    private @Nullable String shop;

    @Option(
            names = "--machine",
            paramLabel = "NAME",
            description = "The machine of jobs that name none, alone or in a shop.")
    private @Nullable String machine;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            defaultValue = "table",
            description = "table (default), or json.")
    private Format format;

    @Option(names = "--timeout", paramLabel = "TIME", description = "How long to wait for the planner (default: 30s).")
    private Duration timeout = Duration.ofSeconds(30);

    @Mixin
    private LiveFiles live;

    @Override
    public void run() {
        List<ReadFile> order = live.read(List.of(file));
        PrintWriter out = command.commandLine().getOut();
        try (Cluster cluster = live.cluster();
                QuoteClient planner = new QuoteClient(cluster)) {
            String name = shop == null ? target(cluster, order) : shop;
            ShopNames names = new ShopNames(Optional.of(name), Optional.ofNullable(machine), List.of());
            List<Event.Submit> jobs = live.submission(cluster, order, names, false).jobs().stream()
                    .map(job -> new Event.Submit(name, job.job(), job.terms(), null))
                    .toList();
            Quote quote = planner.ask(new QuoteRequest(name, jobs), timeout);
            PlanFeed.latest(cluster, name).ifPresent(plan -> warnOfNewMachines(quote, plan));
            if (format == Format.JSON) {
                out.println(new String(quote.json(), UTF_8));
            } else {
                print(quote, out);
            }
        }
    }

    private String target(Cluster cluster, List<ReadFile> order) {
        ShopNames names = new ShopNames(Optional.empty(), Optional.ofNullable(machine), List.of());
        List<Set<String>> choices = order.get(0).parts().stream()
                .flatMap(part -> order.get(0).asShop(part).shop().jobs().stream())
                .map(job ->
                        job.durations().keySet().stream().map(names::machine).collect(Collectors.toSet()))
                .toList();
        cluster.ensureTopics(Topic.SCHEDULES, Topic.REJECTS);
        try (PlanFeed feed = new PlanFeed(cluster)) {
            return QuoteTarget.among(feed.standing(), choices, Optional.ofNullable(machine))
                    .machine();
        }
    }

    /** A planner takes any name for a machine, so a slip would promise a date on one that does not exist. */
    private void warnOfNewMachines(Quote quote, Plan plan) {
        Set<String> unknown = quote.jobs().stream()
                .flatMap(job -> Stream.ofNullable(job.placement()))
                .map(Plan.Placement::on)
                .collect(Collectors.toCollection(TreeSet::new));
        unknown.removeAll(QuoteTarget.machines(plan));
        unknown.remove(Step.NO_MACHINE);
        if (!unknown.isEmpty()) {
            command.commandLine()
                    .getErr()
                    .println(Terminal.safe("takt: warning: " + plan.machine() + " has no machine named "
                            + ReportLines.some(unknown) + ", so this quote counts on a new one that is idle"));
        }
    }

    private static void print(Quote quote, PrintWriter out) {
        PlanTable plan = new PlanTable(ZoneId.systemDefault(), quote.jobs().size());
        out.println("In " + Terminal.safe(quote.shop()) + ", the order would be done at " + plan.time(quote.done())
                + ", and add a cost of " + Numbers.readable(quote.addedCost()) + ".");
        out.println();
        plan.printJobs(quote.jobs(), out);
        out.println();
        if (quote.madeLate().isEmpty()) {
            out.println("  It makes no other order late.");
        }
        print("Order made late", quote.madeLate(), plan, out);
        if (!quote.madeLater().isEmpty()) {
            out.println();
        }
        print("Late order made later", quote.madeLater(), plan, out);
    }

    private static void print(String heading, List<Quote.Delay> delays, PlanTable plan, PrintWriter out) {
        if (delays.isEmpty()) {
            return;
        }
        TextTable table = new TextTable(heading, "Due", "Done without it", "Done with it", ">Minutes late");
        delays.stream()
                .limit(DELAYS_SHOWN)
                .forEach(delay -> table.row(
                        delay.order(),
                        plan.time(delay.due()),
                        plan.time(delay.endBefore()),
                        plan.time(delay.endAfter()),
                        PlanTable.minutes(
                                Duration.between(delay.due(), delay.endAfter()).toMillis())));
        table.print(out);
        if (delays.size() > DELAYS_SHOWN) {
            out.println("  and " + (delays.size() - DELAYS_SHOWN) + " more, which --format json lists");
        }
    }
}
