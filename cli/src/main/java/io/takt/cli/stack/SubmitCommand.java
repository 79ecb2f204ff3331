package io.takt.cli.stack;

import io.takt.cli.files.InputOptions;
import io.takt.cli.files.Problem;
import io.takt.cli.output.Terminal;
import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Durations;
import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Event;
import io.takt.schemas.internal.Status;
import io.takt.schemas.registry.RegistryUnavailableException;
import io.takt.streams.planner.internal.JobStore;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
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
            "Plain numbers count from now. A job whose id is open on its machine is updated. "
                    + "Nothing is sent unless every row is valid. What the planner rejects goes to standard error."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  takt submit jobs.xlsx --calendar shifts.json",
            "  takt submit open-orders.csv --sync --dry-run",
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
            names = "--machine",
            paramLabel = "NAME",
            description = "The machine of jobs that name none (default: default).")
    private @Nullable String machine;

    @Option(names = "--wait", description = "Wait until plans cover the jobs, and fail if the planner rejects any.")
    private boolean wait;

    @Option(
            names = "--sync",
            description = "Make the open jobs of the files' machines equal to the files: cancel the others, and reopen"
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
    private InputOptions input;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    public void run() {
        List<Problem> problems = input.readLive(files);
        try (Cluster cluster = clusterOptions.cluster()) {
            Duration weightUnit = cluster.settings().duration("planner.weight.unit", ClockScale.WEIGHT_UNIT);
            boolean fixedStart = command.commandLine().getParseResult().hasMatchedOption("--start");
            List<Event> file = new Submission(Optional.ofNullable(machine), weightUnit, fixedStart).events(problems);
            cluster.ensureTopics(Topic.JOBS);
            if (dryRun) {
                Changes changes = changes(cluster, file);
                changes.lines().forEach(this::say);
                say(changes.summary() + "; nothing was sent.");
            } else {
                submit(cluster, file);
            }
        }
    }

    private void submit(Cluster cluster, List<Event> file) {
        boolean waits = wait || sync;
        if (waits) {
            cluster.ensureTopics(Topic.OUTCOMES, Topic.SCHEDULES);
        }
        Instant began = Instant.now();
        List<Event> events = file;
        if (sync) {
            Changes changes = changes(cluster, file);
            say(changes.summary() + ".");
            events = changes.events();
        }
        try (Receipts receipts = new Receipts(cluster, waits);
                EventSender sender = new EventSender(cluster)) {
            sender.send(events, receipts::expect);
            long jobs = file.stream().filter(Event.Submit.class::isInstance).count();
            say("Sent " + count(jobs, "job") + " for " + count(machines(file).size(), "machine") + " to "
                    + cluster.topic(Topic.JOBS) + ".");
            if (!waits) {
                listenBriefly(receipts);
                return;
            }
            receipts.await(timeout);
            if (sync && receipts.unanswered() == 0) {
                // Jobs that were still on their way to the planner have reached it by now.
                List<Event> missed =
                        new ArrayList<>(Changes.unlisted(file, JobStore.read(cluster, machines(file)), began));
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

    private Changes changes(Cluster cluster, List<Event> file) {
        return new Changes(file, JobStore.read(cluster, machines(file)), sync, Instant.now());
    }

    private void say(String line) {
        command.commandLine().getOut().println(Terminal.safe(line));
    }

    private void warn(String line) {
        command.commandLine().getErr().println("takt: warning: " + Terminal.safe(line));
    }

    private static Set<String> machines(List<Event> events) {
        return events.stream().map(Event::machine).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
