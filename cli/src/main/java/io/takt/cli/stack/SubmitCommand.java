package io.takt.cli.stack;

import io.takt.cli.files.InputOptions;
import io.takt.cli.files.Problem;
import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Event;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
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
                    + "Nothing is sent unless every row is valid."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  takt submit jobs.xlsx --calendar shifts.json",
            "  takt submit jobs.csv --machine press-4 --unit h --config takt.properties"
        })
public final class SubmitCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Job lists, as for solve; - is standard input.")
    private List<Path> files;

    @Option(
            names = "--machine",
            paramLabel = "NAME",
            description = "The machine of jobs that name none (default: default).")
    private @Nullable String machine;

    @Mixin
    private InputOptions input;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    public void run() {
        List<Problem> problems = input.readLive(files);
        try (Cluster cluster = clusterOptions.cluster()) {
            Duration weightUnit = cluster.settings().duration("planner.weight.unit", ClockScale.WEIGHT_UNIT);
            List<Event> events = new Submission(Optional.ofNullable(machine), weightUnit).events(problems);
            cluster.ensureTopics(Topic.JOBS);
            try (EventSender sender = new EventSender(cluster)) {
                sender.send(events);
            }
            long jobs = events.stream().filter(Event.Submit.class::isInstance).count();
            long machines = events.stream().map(Event::machine).distinct().count();
            command.commandLine()
                    .getOut()
                    .println("Sent " + count(jobs, "job") + " for " + count(machines, "machine") + " to "
                            + cluster.topic(Topic.JOBS) + ".");
        }
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
