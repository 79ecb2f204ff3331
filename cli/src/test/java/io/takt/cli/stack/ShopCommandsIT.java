package io.takt.cli.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.takt.cli.embedded.SharedCluster;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.PlanJson;
import io.takt.streams.planner.internal.JobStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands for a live cluster, on shops and against a real planner. */
class ShopCommandsIT {
    private static final Settings SETTINGS = SharedCluster.settings();
    private static final String COLUMNS = "id,machine,duration,predecessors\n";

    private static InProcess planner;

    @TempDir
    private Path folder;

    @BeforeAll
    static void startPlanner() {
        planner = InProcess.on(SETTINGS, "planner", "--set=planner.window.time=20ms");
        planner.awaitReady();
    }

    @AfterAll
    static void stopPlanner() {
        planner.close();
    }

    @Test
    void syncFollowsMachinesAsOneExportLinksThemAndTheNextDoesNot() throws IOException {
        run("submit", COLUMNS + "A,Saw,50m,\nold,Mill,5m,", "--sync").succeed();
        try (EventSender sender = new EventSender(Cluster.of(SETTINGS))) {
            sender.send(List.of(new Event.Start("Saw", "A", null)));
        }
        await().until(() -> plan("Saw").jobs().get(0).pinned());

        assertThat(run("submit", COLUMNS + "B,Mill,5m,A\nA,Saw,50m,", "--sync").succeed())
                .contains("The shop of Mill, Saw is default-shop", "2 to add, 0 to change, 2 to cancel");
        assertThat(plan("default-shop").jobs())
                .extracting(Plan.Entry::job, Plan.Entry::pinned)
                .containsExactly(tuple("A", true), tuple("B", false));
        assertThat(JobStore.read(Cluster.of(SETTINGS), Set.of("Saw", "Mill")).values())
                .allMatch(Map::isEmpty);

        String unlinked = COLUMNS + "B,Mill,5m,\nC,Saw,5m,";
        assertThat(run("submit", unlinked, "--sync", "--dry-run").succeed())
                .contains(
                        "change job B on default-shop: after [A] -> none",
                        "add job C on default-shop",
                        "cancel job A on default-shop: running");
        run("submit", unlinked, "--sync").succeed();
        assertThat(plan("default-shop").jobs()).extracting(Plan.Entry::job).containsExactlyInAnyOrder("B", "C");

        InProcess otherPlant = run("submit", COLUMNS + "X,Oven,5m,\nY,Press,5m,X", "--sync");
        assertThat(otherPlant.awaitExit()).isEqualTo(2);
        assertThat(otherPlant.errors()).contains("would cancel all jobs of default-shop", "--shop");
    }

    @Test
    void syncTurnsLinksRoundAndFreesTheFollowersOfWhatTheExportLacks() throws IOException {
        run("submit", COLUMNS + "A,Drill,5m,\nB,Drill,5m,A\nZ,Lathe,5m,\nend,,0m,Z", "--shop=north", "--wait")
                .succeed();

        InProcess next = run("submit", COLUMNS + "A,Drill,5m,B\nB,Drill,5m,Z", "--shop=north", "--sync");
        next.succeed();
        assertThat(next.errors()).contains("count as finished: Z");
        assertThat(plan("north").jobs()).extracting(Plan.Entry::job).containsExactly("B", "A");

        InProcess early = run("submit", COLUMNS + "C,Lathe,5m,A\nD,Lathe,5m,unknown", "--shop=north", "--wait");
        early.succeed();
        assertThat(early.errors()).contains("north has 1 job with no place yet; job D");
        assertThat(InProcess.on(SETTINGS, "watch", "north", "--once").succeed())
                .contains("3 jobs, 1 waiting", "unknown");
        assertThat(InProcess.on(SETTINGS, "watch", "Lathe", "--once").succeed())
                .contains("Lathe in north", ": 1 job,")
                .doesNotContain("Drill");
    }

    @Test
    void waitingFailsIfThePlanNeedsAChangeoverThatIsNeverAllowed() throws IOException {
        InProcess kiln = run("submit", """
                {"setups": {"a": {"b": -1}}, "jobs": [{"id": "a", "on": ["Kiln"], "duration": "5m"},
                 {"id": "b", "on": ["Kiln"], "duration": "5m", "after": ["a"]}]}""", "--wait", "--timeout=1s");
        assertThat(kiln.awaitExit()).isEqualTo(2);
        assertThat(kiln.errors()).contains("its plan for Kiln needs a changeover that is never allowed, before job b");
    }

    @Test
    void aQuoteFindsItsShopNamesWhomItMakesLateAndChangesNothing() throws IOException {
        String columns = "order,step,machine,duration,due,weight\n";
        run("submit", columns + "W1,10,Punch,1h,130m,1\nW1,20,Brake,1h,130m,1", "--shop=south", "--wait")
                .succeed();
        String rush = columns + "R,10,Punch,30m,1h,50\nR,20,Brake,20m,1h,50";

        assertThat(run("quote", rush).succeed())
                .contains("In south, the order would be done at", "R-20")
                .containsPattern("Order made late.*\\R +W1 ");
        JsonNode quote = new ObjectMapper()
                .readTree(run("quote", rush, "--shop=south", "--format=json").succeed());
        assertThat(quote.get("jobs").findValuesAsText("on")).containsExactly("Punch", "Brake");
        assertThat(quote.get("madeLate").findValuesAsText("job")).containsExactly("W1-20");
        assertThat(quote.get("addedCost").asDouble())
                .as("20 minutes, and those that have passed")
                .isBetween(20.0, 30.0);
        assertThat(JobStore.read(Cluster.of(SETTINGS), Set.of("south")).get("south"))
                .containsOnlyKeys("W1-10", "W1-20");

        InProcess slip = run("quote", rush.replace("Brake", "Break"), "--shop=south");
        slip.succeed();
        assertThat(slip.errors()).contains("south has no machine named Break");
    }

    @Test
    void aLoneMachineGivesQuotesToo() throws IOException {
        run("submit", "id,duration,due\nA,1h,3h", "--machine=Dock", "--wait").succeed();
        assertThat(run("quote", "id,duration,due\nQ,1h,3h", "--machine=Dock").succeed())
                .contains("In Dock,", "add a cost of 0.", "It makes no other order late.");
    }

    private InProcess run(String command, String content, String... options) throws IOException {
        Path file = Files.writeString(Files.createTempFile(folder, "jobs", ".txt"), content);
        return InProcess.on(
                SETTINGS,
                Stream.concat(Stream.of(command, file.toString()), Stream.of(options))
                        .toArray(String[]::new));
    }

    private static Plan plan(String name) {
        return PlanJson.read(InProcess.on(SETTINGS, "watch", name, "--once", "--format=json")
                .succeed()
                .getBytes(UTF_8));
    }
}
