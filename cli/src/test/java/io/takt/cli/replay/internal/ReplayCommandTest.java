package io.takt.cli.replay.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.takt.cli.Finished;
import io.takt.core.StandardCost;
import io.takt.core.foresight.internal.TrafficRecipe;
import io.takt.core.replay.internal.ShopHistory;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    @Test
    void aJobIsNotWaitedForBeforeItIsKnown() throws IOException {
        String jobs = "id,duration,release,due,weight,submitted\nlong,50,0,100,1,0\nrush,5,2,7,10,%d\n";

        assertThat(replay(jobs.formatted(0), "search").get("cost").asDouble()).isZero();
        assertThat(replay(jobs.formatted(2), "search").get("cost").asDouble()).isEqualTo(480);
    }

    @Test
    void theShopsOwnCostAndTheRealDurationsCount() throws IOException {
        String jobs = """
                id,duration,due,weight,submitted,actual_start,actual_end
                slow,10,40,1,0,0,20
                urgent,10,10,3,0,20,35
                """;

        JsonNode result = replay(jobs, "auto");

        assertThat(result.get("cost").asDouble()).isEqualTo(15);
        assertThat(result.at("/baselines/actual").asDouble()).isEqualTo(75);
        assertThat(result.at("/baselines/firstCome").asDouble()).isEqualTo(75);
        assertThat(result.at("/baselines/earliestDue").asDouble()).isEqualTo(15);
        Path chart = folder.resolve("replay.html");
        assertThat(Finished.takt("replay", file(jobs, "csv"), "--gantt", chart).out())
                .containsPattern("What really happened +75 +80.0%");
        assertThat(chart).content().contains("urgent");
    }

    @Test
    void nothingDependsOnALaterArrivalAndForesightPays() throws IOException {
        ShopHistory history = new TrafficRecipe(1, 1, 5, 0.7, 0.72, 20, 0, 1, 0).generate(400, 3);
        JsonNode whole = replay(history, 400, "auto");
        JsonNode cut = replay(history, 200, "auto");

        int same = 0;
        for (; whole.get("jobs").get(same).get("start").asDouble() < history.submitted()[200]; same++) {
            assertThat(cut.get("jobs").get(same)).isEqualTo(whole.get("jobs").get(same));
        }
        assertThat(same).isGreaterThan(100);
        assertThat(whole.get("cost").asDouble())
                .isLessThan(replay(history, 400, "search").get("cost").asDouble());
    }

    @Test
    void aPlantKeepsItsRoutingsAndShifts() throws IOException {
        String jobs = """
                order,step,machine,duration,due,created
                A,10,Saw,2h,2031-03-03 12:00,2031-03-03 08:00
                A,20,"Mill 1, Mill 2",1h,2031-03-03 12:00,2031-03-03 08:00
                B,10,Mill 1,1h,2031-03-03 10:00,2031-03-03 08:30
                """;
        Path hours = file("{\"zone\": \"UTC\", \"breaks\": [{\"start\": \"09:00\", \"end\": \"09:30\"}]}", "json");

        for (String method : List.of("auto", "rule")) {
            Finished run = Finished.takt(
                    "replay", file(jobs, "csv"), "--calendar", hours, "--method", method, "--format", "csv");
            assertThat(run.out())
                    .as(run.err())
                    .containsPattern("A-10,.* 08:00.* 10:30")
                    .containsPattern("A-20,.* 10:30.* 11:30")
                    .containsPattern("B-10,.* 08:30.* 10:00");
        }
    }

    @Test
    void theAblationHasARowForAKindOfTraffic() {
        Finished run = Finished.takt("bench", "foresight", "rush", "--jobs=80", "--steps=1");

        assertThat(run.out()).as(run.err()).containsPattern("rush +[0-9.]+( +-?[0-9.]+%){4}");
        assertThat(Finished.takt("bench", "foresight", "storm").err()).contains("storm", "changeovers");
    }

    @Test
    void saysWhatIsWrongOrMissing() throws IOException {
        assertThat(Finished.takt("replay", file("id,duration,due\na,5,3\nb,4,2\n", "csv"))
                        .err())
                .contains("known from the start", "submitted");
        Finished backwards = Finished.takt("replay", file("id,duration,actual_start,actual_end\na,5,9,3\n", "csv"));
        assertThat(backwards.status()).isNotZero();
        assertThat(backwards.err()).contains("job a really ended before it started");
    }

    private JsonNode replay(ShopHistory history, int count, String method) throws IOException {
        Shop shop = history.shop();
        List<Map<String, Object>> jobs = new ArrayList<>();
        for (ShopJob job : shop.jobs().subList(0, count)) {
            StandardCost cost = (StandardCost) job.cost();
            jobs.add(Map.of(
                    "id",
                    job.id(),
                    "duration",
                    job.durations().get("m1"),
                    "family",
                    job.family(),
                    "submitted",
                    job.release(),
                    "due",
                    cost.due(),
                    "tardiness_weight",
                    cost.tardinessWeight()));
        }
        return replay(
                file(
                        JSON.writeValueAsString(Map.of(
                                "setups",
                                shop.changeoversOf(shop.machines().get(0)).times(),
                                "jobs",
                                jobs)),
                        "json"),
                method);
    }

    private JsonNode replay(String csv, String method) throws IOException {
        return replay(file(csv, "csv"), method);
    }

    private JsonNode replay(Path file, String method) throws IOException {
        Finished run = Finished.takt("replay", file, "--method", method, "--format", "json");
        assertThat(run.status()).as(run.err()).isZero();
        return JSON.readTree(run.out());
    }

    private Path file(String text, String kind) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "history", "." + kind), text);
    }
}
