package io.takt.cli.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.takt.cli.embedded.SharedCluster;
import io.takt.core.Curve;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.PlanJson;
import io.takt.schemas.events.Terms;
import io.takt.streams.planner.internal.JobStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code takt submit} against a real planner. */
class SubmitIT {
    private static final Settings SETTINGS = SharedCluster.settings();
    private static InProcess planner;

    @TempDir
    private Path folder;

    @BeforeAll
    static void startPlanner() {
        planner = InProcess.on(SETTINGS, "planner", "--reject-format=json", "--set=planner.window.time=20ms");
        planner.awaitReady();
    }

    @AfterAll
    static void stopPlanner() {
        planner.close();
    }

    @Test
    void printsWhatThePlannerRejectedAndFailsOnlyIfItWasToldToWait() throws IOException {
        submit("saw", "id,duration\ndone,5m\n", "--wait").succeed();
        send(new Event.Finish("saw", "done", null));
        String both = "id,duration\ndone,5m\nnew,5m\n";

        InProcess waiting = submit("saw", both, "--wait");
        assertThat(waiting.awaitExit()).isEqualTo(2);
        assertThat(waiting.errors())
                .contains("rejected job done on saw: job done is already finished", "did not take 1 of 2 events");
        assertThat(jobs("saw")).containsExactly("new");

        InProcess released = submit("saw", both);
        assertThat(released.succeed()).startsWith("Sent 2 jobs for 1 machine").hasLineCount(1);
        assertThat(released.errors()).containsAnyOf("rejected job done on saw", "no planner has answered");
    }

    @Test
    void syncMakesTheOpenJobsEqualToTheFileAndADryRunOnlyShowsHow() throws IOException {
        String monday = "id,duration\nkept,5m\nlonger,5m\ndropped,5m\n";
        String tuesday = "id,duration\nkept,5m\nlonger,7m\nadded,5m\n";
        submit("press", monday, "--wait").succeed();
        submit("other", monday, "--wait").succeed();

        assertThat(submit("press", tuesday, "--sync", "--dry-run").succeed().lines())
                .containsExactly(
                        "cancel job dropped on press",
                        "change job longer on press: durationMs 300000 -> 420000",
                        "add job added on press",
                        "1 to add, 1 to change, 1 to cancel, 1 unchanged; nothing was sent.");
        assertThat(jobs("press")).containsExactlyInAnyOrder("kept", "longer", "dropped");

        submit("press", tuesday, "--sync").succeed();
        assertThat(jobs("press")).containsExactlyInAnyOrder("kept", "longer", "added");

        InProcess back = submit("press", monday, "--sync");
        back.succeed();
        assertThat(back.errors()).contains("job dropped was finished or cancelled, and is open again");
        assertThat(jobs("press")).containsExactlyInAnyOrder("kept", "longer", "dropped");
        assertThat(jobs("other")).hasSize(3);
    }

    @Test
    void anUpdateKeepsTheJobsOriginAndNumberedRowsAreWarnedOf() throws IOException {
        Instant origin = Instant.parse("2020-01-01T00:00:00Z");
        send(new Event.Submit("lathe", "1", new Terms(1000, null, null, 0, 1, 1, origin, 0, Curve.NONE), null));

        InProcess update = submit("lathe", "duration\n5m\n", "--wait");
        update.succeed();

        assertThat(update.errors()).contains("numbered by row");
        Terms terms = JobStore.read(Cluster.of(SETTINGS), Set.of("lathe"))
                .get("lathe")
                .get("1")
                .terms();
        assertThat(terms.durationMs()).isEqualTo(300_000);
        assertThat(terms.origin()).isEqualTo(origin);
    }

    @Test
    void withNoPlannerOnlyWaitingFails() throws IOException {
        Settings deserted = SharedCluster.settings();
        String file = Files.writeString(folder.resolve("jobs.csv"), "id,duration\na,5m\n")
                .toString();

        assertThat(InProcess.on(deserted, "submit", file).succeed()).startsWith("Sent 1 job");
        InProcess waiting = InProcess.on(deserted, "submit", file, "--sync", "--timeout=200ms");
        assertThat(waiting.awaitExit()).isEqualTo(1);
        assertThat(waiting.errors()).contains("no planner answered 1 event within 200ms");
    }

    private InProcess submit(String machine, String content, String... options) throws IOException {
        Path file = Files.writeString(Files.createTempFile(folder, "jobs", ".csv"), content);
        Stream<String> command = Stream.of("submit", file.toString(), "--machine=" + machine);
        return InProcess.on(SETTINGS, Stream.concat(command, Stream.of(options)).toArray(String[]::new));
    }

    private static void send(Event event) {
        try (EventSender sender = new EventSender(Cluster.of(SETTINGS))) {
            sender.send(List.of(event));
        }
    }

    private static List<String> jobs(String machine) {
        String json = InProcess.on(SETTINGS, "watch", machine, "--once", "--format=json")
                .succeed();
        return PlanJson.read(json.getBytes(UTF_8)).jobs().stream()
                .map(Plan.Entry::job)
                .toList();
    }
}
