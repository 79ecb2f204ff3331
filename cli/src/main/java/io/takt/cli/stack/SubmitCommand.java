package io.takt.cli.stack;

import static io.takt.cli.stack.internal.ReportLines.count;
import static io.takt.cli.stack.internal.ShopNames.DEFAULT_SHOP;

import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ReadFile;
import io.takt.cli.output.Terminal;
import io.takt.cli.stack.internal.LiveFiles;
import io.takt.cli.stack.internal.ReportLines;
import io.takt.cli.stack.internal.ShopNames;
import io.takt.cli.stack.internal.Submission;
import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Durations;
import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Plan;
import io.takt.schemas.internal.Status;
import io.takt.schemas.registry.RegistryUnavailableException;
import io.takt.streams.planner.internal.JobStore;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code takt submit}. */
@Command(
        name = "submit",
        description = {
            "Publishes the jobs in files to a cluster.",
            "Plain numbers count from now. A job whose id is open on its machine or in its shop is updated. "
                    + "Nothing is sent unless every row is valid. What the planner rejects goes to standard error."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  takt submit jobs.xlsx --calendar shifts.json",
            "  takt submit open-orders.csv --shop plant --sync --dry-run",
            "  takt submit jobs.csv --machine press-4 --unit h --config takt.properties"
        })
public final class SubmitCommand implements Runnable {
    /** A planner that runs answers well within this, and a script that has none is not held up for long. */
    private static final Duration BRIEFLY = Duration.ofSeconds(2);

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Job lists, as for solve; - is standard input.")
    private List<Path> files;

    @Option(
            names = "--shop",
            paramLabel = "NAME",
            description = "Plan all the files' machines together, under this name (default: those that are linked, as "
                    + DEFAULT_SHOP + ").")
    private @Nullable String shop;

    @Option(
            names = "--machine",
            paramLabel = "NAME",
            description = "The machine of jobs that name none (default: the name of --shop, else default).")
    private @Nullable String machine;

    @Option(names = "--wait", description = "Wait until plans cover the jobs, and fail if the planner rejects any.")
    private boolean wait;

    @Option(
            names = "--sync",
            description =
                    "Make the open jobs of the files' machines and shops equal to the files: cancel the others, and reopen"
                            + " closed ids. It waits too.")
    private boolean sync;

    @Option(names = "--dry-run", description = "Show what would be added, changed and cancelled, and send nothing.")
    private boolean dryRun;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "When waiting, give up after this much silence from the planner (default: 60s).")
    private Duration timeout = Duration.ofSeconds(60);

    @Mixin
    private LiveFiles live;

    @Override
    public void run() {
        List<ReadFile> read = live.read(files);
        try (Cluster cluster = live.cluster()) {
            List<Plannable> parts = ReadFile.partsOf(read);
            ShopNames names = new ShopNames(Optional.ofNullable(shop), Optional.ofNullable(machine), parts);
            Submission file = live.submission(cluster, read, names, sync);
            cluster.ensureTopics(Topic.JOBS);
            Instant began = Instant.now();
            Map<String, Map<String, JobStore.Entry>> open = new LinkedHashMap<>();
            if (sync || dryRun || mayLeaveMachinesOut(file)) {
                Set<String> wanted = liveNames(file);
                wanted.add(DEFAULT_SHOP);
                open.putAll(JobStore.read(cluster, wanted));
                if (names.keepInDefaultShop(defaultShopsMachines(file, open.getOrDefault(DEFAULT_SHOP, Map.of())))) {
                    file = live.submission(cluster, read, names, sync);
                }
                open.keySet().retainAll(liveNames(file));
            }
            describeShops(file);
            if (dryRun) {
                Changes changes = new Changes(file.events(), open, sync, began);
                changes.lines().forEach(this::say);
                say(changes.summary() + "; nothing was sent.");
            } else {
                submit(cluster, file, open, began);
            }
        }
    }

    /** Files of lone machines alone need no right to read the open jobs, as in release 0.1. */
    private boolean mayLeaveMachinesOut(Submission file) {
        return shop == null
                && !file.machinesByShop().isEmpty()
                && !file.machines().equals(file.machinesByShop().get(DEFAULT_SHOP));
    }

    /** Those that its open jobs can use. None if the files are for a named shop. */
    private Set<String> defaultShopsMachines(Submission file, Map<String, JobStore.Entry> open) {
        if (shop != null) {
            if (!shop.equals(DEFAULT_SHOP) && file.jobs().stream().anyMatch(job -> open.containsKey(job.job()))) {
                warn(DEFAULT_SHOP + " has open jobs with these ids too; if they are the same jobs, cancel them there");
            }
            return Set.of();
        }
        Set<String> machines = ShopNames.machinesOf(open.values());
        boolean otherPlant = !machines.isEmpty() && Collections.disjoint(machines, file.machines());
        if (sync && otherPlant && file.machinesByShop().containsKey(DEFAULT_SHOP)) {
            throw new InvalidInputException("--sync would cancel all jobs of " + DEFAULT_SHOP
                    + ", which are on other machines (" + ReportLines.some(machines)
                    + "); name another shop with --shop, or confirm with --shop " + DEFAULT_SHOP);
        }
        return machines;
    }

    private void describeShops(Submission file) {
        if (shop == null) {
            file.machinesByShop()
                    .forEach((name, machines) -> say(
                            "The shop of " + ReportLines.some(machines) + " is " + name + "; --shop names another."));
        }
        if (!file.endedPredecessors().isEmpty()) {
            warn("predecessors that the files lack count as finished: " + ReportLines.some(file.endedPredecessors()));
        }
    }

    private void submit(
            Cluster cluster, Submission file, Map<String, Map<String, JobStore.Entry>> open, Instant began) {
        boolean waits = wait || sync;
        if (waits) {
            cluster.ensureTopics(Topic.OUTCOMES, Topic.SCHEDULES);
        }
        List<Event> events = file.events();
        if (sync) {
            Changes changes = new Changes(file.events(), open, true, began);
            say(changes.summary() + ".");
            events = changes.events();
        }
        try (Receipts receipts = new Receipts(cluster, waits);
                EventSender sender = new EventSender(cluster)) {
            sender.send(events, receipts::expect);
            say("Sent " + count(file.jobs().size(), "job") + " for "
                    + count(file.machines().size(), "machine") + " to " + cluster.topic(Topic.JOBS) + ".");
            if (!waits) {
                listenBriefly(receipts);
                return;
            }
            receipts.await(timeout);
            if (sync && receipts.unanswered() == 0) {
                // Jobs that were still on their way to the planner have reached it by now.
                List<Event> missed = new ArrayList<>(
                        Changes.unlisted(file.events(), JobStore.read(cluster, liveNames(file)), began));
                missed.removeAll(new HashSet<>(events));
                if (!missed.isEmpty()) {
                    say(missed.size() + " more to cancel, which the planner had not yet read.");
                    sender.send(missed, receipts::expect);
                    receipts.await(timeout);
                }
            }
            conclude(receipts);
        }
    }

    /** Whatever happens here, the events are sent, and the command has done what it always did. */
    private void listenBriefly(Receipts receipts) {
        try {
            receipts.await(BRIEFLY);
        } catch (KafkaException | RegistryUnavailableException e) {
            warn("cannot read what became of the events: " + Failures.describe(e));
        }
        printReasons(receipts);
        if (receipts.available() && receipts.unanswered() > 0) {
            warn("no planner has answered " + count(receipts.unanswered(), "event")
                    + " yet; --wait would wait for that");
        }
    }

    private void conclude(Receipts receipts) {
        printReasons(receipts);
        String patience = " within " + Durations.format(timeout);
        if (receipts.unanswered() > 0) {
            throw new IllegalStateException("no planner answered " + count(receipts.unanswered(), "event") + patience
                    + "; they are in Kafka, and will be planned when one runs");
        }
        // An ignored event leaves the open jobs unlike the file.
        long failed = receipts.outcomes().stream()
                .filter(outcome -> Status.REJECTED.isOf(outcome) || (sync && Status.IGNORED.isOf(outcome)))
                .count();
        if (failed > 0) {
            throw new InvalidInputException("the planner did not take " + failed + " of "
                    + count(receipts.outcomes().size(), "event") + "; the others stand");
        }
        receipts.plans().forEach(this::review);
        if (!receipts.unplanned().isEmpty()) {
            throw new IllegalStateException("the planner took the events, but published no plan for "
                    + receipts.unplanned().get(0) + patience + "; see its log");
        }
        say("Planned.");
    }

    private void printReasons(Receipts receipts) {
        receipts.outcomes().stream()
                .filter(outcome -> outcome.getReason() != null)
                .forEach(outcome -> command.commandLine().getErr().println(ReportLines.of(outcome)));
    }

    private void review(Plan plan) {
        if (!plan.waiting().isEmpty()) {
            Plan.Waiting first = plan.waiting().get(0);
            warn(plan.machine() + " has " + count(plan.waiting().size(), "job") + " with no place yet; job "
                    + first.job() + ": " + first.reason());
        }
        plan.jobs().stream().filter(Submission::isNeverAllowed).findFirst().ifPresent(job -> {
            throw new InvalidInputException("the planner took the jobs, but its plan for " + plan.machine()
                    + " needs a changeover that is never allowed, before job " + job.job()
                    + "; allow it, or give the job another machine");
        });
    }

    /** A machine that joins a shop may have jobs under its own name, which would otherwise be planned twice. */
    private static Set<String> liveNames(Submission file) {
        Set<String> names = new LinkedHashSet<>(file.machines());
        names.addAll(file.machinesByShop().keySet());
        return names;
    }

    private void say(String line) {
        command.commandLine().getOut().println(Terminal.safe(line));
    }

    private void warn(String line) {
        command.commandLine().getErr().println("takt: warning: " + Terminal.safe(line));
    }
}
