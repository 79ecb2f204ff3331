package io.takt.cli.stack.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.takt.cli.files.internal.ReadFile;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Step;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class SubmissionTest {
    private static final String ROUTED = """
            Order,Step,Machine,Family,Duration (min),Due (min)
            W1,20,"Mill 1, Mill 2",Dark,40,120
            W1,10,Saw,Dark,30,120
            W2,10,Press,,20,60
            """;

    @TempDir
    Path folder;

    @Test
    void linkedMachinesShareTheDefaultShopWithPredecessorsFirstAndALoneOneStaysAlone() throws IOException {
        List<Event.WithTerms> jobs = submission(null, false, ROUTED).jobs();

        assertThat(jobs)
                .extracting(Event::machine, Event.OfJob::job, job -> job.terms().step())
                .containsExactly(
                        tuple(
                                "default-shop",
                                "W1-10",
                                new Step(Map.of("Saw", 1_800_000L), "Dark", List.of(), false, "W1", false)),
                        tuple(
                                "default-shop",
                                "W1-20",
                                new Step(
                                        Map.of("Mill 1", 2_400_000L, "Mill 2", 2_400_000L),
                                        "Dark",
                                        List.of("W1-10"),
                                        false,
                                        "W1",
                                        false)),
                        tuple("Press", "W2-10", null));
        assertThat(jobs).extracting(job -> job.terms().tardinessWeight()).containsExactly(0.0, 1.0, 1.0);
    }

    @Test
    void aNamedShopTakesEveryMachineWithItsCalendarAndOrders() throws IOException {
        Submission all = submission("plant", false, ROUTED, "--calendar", file("""
                {"machine": "Press", "shifts": [{"start": "06:00", "end": "14:00"}]}"""));

        assertThat(all.events()).allMatch(event -> event.machine().equals("plant"));
        assertThat(all.events())
                .filteredOn(Event.SetCalendar.class::isInstance)
                .extracting(Event::on)
                .containsExactly("Press");
        assertThat(all.jobs().get(2).terms().step().order()).isEqualTo("W2");
    }

    @Test
    void anIdThatTwoMachinesOfAShopShareIsRefused() {
        assertThatThrownBy(() -> submission("plant", false, "id,machine,duration\nA,Saw,5m\nA,Mill,5m"))
                .hasMessageContaining("job A", "gives the same shop this id");
    }

    @Test
    void aMachineWithChangeoversKeepsItsNameAndAForbiddenOneTakesAYear() throws IOException {
        Path table = file("from,to,minutes\nlight,dark,10\ndark,light,-1");
        Submission oven = submission(
                null, false, "id,machine,family,duration\nA,Oven,dark,5m\nB,Oven,light,5m", "--setups", table);

        assertThat(oven.events().get(0))
                .isEqualTo(new Event.SetChangeovers(
                        "Oven",
                        null,
                        Map.of(
                                "light",
                                Map.of("dark", 600_000L),
                                "dark",
                                Map.of("light", Duration.ofDays(365).toMillis())),
                        null,
                        null));
    }

    @Test
    void aPredecessorThatTheFileLacksIsLeftToThePlannerUnlessTheFileIsComplete() throws IOException {
        String rest = "id,machine,duration,predecessors\nB,Saw,5m,A\nC,Mill,5m,\"A, B\"";
        assertThat(submission(null, false, rest).jobs())
                .extracting(job -> job.terms().step().after())
                .containsExactly(List.of("A"), List.of("B", "A"));

        Submission complete = submission(null, true, rest);
        assertThat(complete.jobs())
                .extracting(job -> job.terms().step().after())
                .containsExactly(List.of(), List.of("B"));
        assertThat(complete.endedPredecessors()).containsExactly("A");

        assertThat(submission(null, false, "order,step,machine,duration,after\nW1,20,Saw,5m,10\nW1,30,Saw,5m,20")
                        .jobs())
                .extracting(job -> job.terms().step().after())
                .containsExactly(List.of("W1-10"), List.of("W1-20"));
    }

    @Test
    void anOrderThatEndsSideBySideIsPricedAtAJobThatNeedsNoMachine() throws IOException {
        Event.WithTerms end = submission(
                        null,
                        false,
                        "order,step,machine,duration,due\nW1,10,Saw,5m,1h\nW1,20,Mill,5m,1h\nW1,20,Drill,5m,1h")
                .jobs()
                .get(3);

        assertThat(end).isInstanceOf(Event.Reopen.class);
        assertThat(end.terms().step())
                .isEqualTo(
                        new Step(Map.of(Step.NO_MACHINE, 0L), null, List.of("W1-20", "W1-20 (2)"), false, "W1", false));
        assertThat(end.terms().due()).isNotNull();
    }

    private Submission submission(String shop, boolean complete, String jobs, Object... options) throws IOException {
        Options command = new Options();
        new CommandLine(command)
                .setErr(new PrintWriter(new StringWriter()))
                .parseArgs(Stream.of(options).map(Object::toString).toArray(String[]::new));
        List<ReadFile> files = command.live.read(List.of(file(jobs)));
        ShopNames names = new ShopNames(Optional.ofNullable(shop), Optional.empty(), ReadFile.partsOf(files));
        return new Submission(files, names, Duration.ofMinutes(1), false, complete);
    }

    private static final class Options {
        @CommandLine.Mixin
        private LiveFiles live;
    }

    private Path file(String content) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "table", ".txt"), content);
    }
}
