package io.takt.streams.planner.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.Solution;
import io.takt.core.StandardCost;
import io.takt.core.replay.internal.ShopHistory;
import io.takt.core.shop.ShopJob;
import io.takt.schemas.avro.internal.HistoryExample;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.PlanAvro;
import io.takt.schemas.events.PlanJson;
import io.takt.schemas.internal.JobLog;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ForesightRulesTest {
    private static final long NOW = 40 * 12;

    @Test
    void aPlanTradesKnownCostForSlackAndStillTellsItsOwnCostAndBound() {
        Floor floor = busy(Map.of());
        floor.restart();

        Plan plan = planned(floor, "auto");

        assertThat(floor.order()).containsExactly("red1", "red2", "blue");
        assertThat(plan.isFinal()).isTrue();
        assertThat(plan.cost()).isEqualTo(1);
        assertThat(plan.quality().method()).isEqualTo("foresight");
        assertThat(plan.quality().lowerBound()).hasValue(0);
        assertThat(plan.optimal()).isFalse();
        assertThat(plan.tradedCost()).hasValue(1);
        assertThat(plan.quality().modelVersion()).isEqualTo("7");
        assertThat(new String(PlanJson.write(plan), StandardCharsets.UTF_8)).contains("\"tradedCost\":1");
        assertThat(PlanAvro.write(plan).getTradedCost()).isEqualTo(1);
        assertThat(plan.quality().stages())
                .map(Solution.Stage::cost)
                .contains(0.0)
                .endsWith(1.0);
    }

    @Test
    void thePlanIsTheCheapestWhereForesightIsOffOrTheWorkerOnlySearches() {
        for (Plan plan : List.of(
                planned(busy(Map.of("planner.foresight", "false")), "auto"), planned(busy(Map.of()), "search"))) {
            assertThat(plan.jobs().get(2).job()).isEqualTo("red2");
            assertThat(plan.cost()).isZero();
            assertThat(plan.optimal()).isTrue();
            assertThat(plan.tradedCost()).isEmpty();
        }
    }

    @Test
    void withoutForesightTheLeanerOfTwoFreePlansIsTaken() {
        Floor floor = new Floor(Map.of());
        floor.shop("'type':'setups','on':'M','family':'red','timesMs':{'red':{'blue':#10},'blue':{'red':#10}}");
        for (String job : List.of("red1", "blue1", "red2", "blue2")) {
            floor.shop("'job':'%s','on':'M','durationMs':#5,'family':'%s','due':@900"
                    .formatted(job, job.replaceAll("[0-9]", "")));
            floor.closeWindow();
        }

        assertThat(floor.solve().optimal()).isTrue();
        assertThat(floor.order()).map(job -> job.charAt(0)).containsExactly('r', 'r', 'b', 'b');
    }

    @Test
    void aLoneMachineKeepsSlackForItsDearJob() {
        Floor floor = new Floor(Map.of());
        for (int job = 0; job < 40; job++) {
            floor.moveTo(12L * job);
            floor.submit("old" + job, 11, 12L * job + 60, 5);
            floor.cancel("old" + job);
        }
        floor.moveTo(NOW);
        floor.submit("cheap", 10, NOW + 19, 0.01);
        floor.submit("dear", 10, NOW + 20, 100);

        assertThat(planned(floor, "auto").cost()).isEqualTo(0.01);
        assertThat(floor.order()).containsExactly("dear", "cheap");
    }

    @Test
    void workersHearOfNoTrafficOnceItHasStopped() {
        Floor floor = busy(Map.of());
        floor.solve();
        floor.moveTo(100 * NOW);

        assertThat(planned(floor, "auto").quality().method()).isEqualTo("auto");
    }

    @Test
    void instancesCarryWhatReallyHappenedOnceAndItMakesAHistory() {
        Floor floor = busy(Map.of("planner.progress", "reported"));
        floor.solve();
        floor.shop("'type':'start','job':'blue'");
        floor.moveTo(NOW + 8);
        floor.shop("'type':'finish','job':'blue'");
        floor.shop("'job':'last','on':'M','durationMs':#7,'family':'blue','after':['red2'],'release':@%d,'due':@%d"
                .formatted(NOW + 10, NOW + 70));
        floor.solve();

        List<HistoryExample> pieces = floor.instances.stream()
                .flatMap(instance -> JobLog.piece(instance).stream())
                .toList();
        JobLog log = new JobLog(pieces.get(0));
        pieces.forEach(log::add);
        ShopHistory history = log.history(0, log.size());

        assertThat(pieces.stream()
                        .mapToInt(piece -> piece.getNews().getJobs().size())
                        .sum())
                .isEqualTo(log.size());
        assertThat(history.shop().jobs())
                .as("the others were cancelled")
                .map(ShopJob::id)
                .containsExactly("blue", "red1", "red2", "last");
        assertThat(history.submitted()).containsExactly(0, 0, 0, 8);
        assertThat(history.overruns()).containsExactly(1.6, 1, 1, 1);
        ShopJob last = history.shop().jobs().get(3);
        assertThat(last.after()).containsExactly("red2");
        assertThat(List.of(last.release(), ((StandardCost) last.cost()).due())).containsExactly(10.0, 70.0);
        assertThat(history.shop()
                        .changeoversOf(history.shop().machines().get(0))
                        .between("red", "blue"))
                .isEqualTo(10);
    }

    @Test
    void withForesightOffInstancesTellNothingOfThePast() {
        assertThat(busy(Map.of("planner.foresight", "false")).instances)
                .isNotEmpty()
                .allMatch(instance -> instance.getNews() == null);
    }

    /** Blue is on time only if it goes first, which takes a second changeover. */
    private static Floor busy(Map<String, String> settings) {
        Floor floor = new Floor(settings);
        floor.shop("'type':'setups','on':'M','family':'red','timesMs':{'red':{'blue':#10},'blue':{'red':#10}}");
        for (int job = 0; job < 40; job++) {
            floor.moveTo(12L * job);
            floor.shop("'job':'old%d','on':'M','durationMs':#9,'family':'%s','due':@%d,'tardinessWeight':5"
                    .formatted(job, job % 2 == 0 ? "red" : "blue", 12 * job + 60));
            floor.shop("'type':'cancel','job':'old%d'".formatted(job));
        }
        floor.moveTo(NOW);
        floor.shop("'job':'blue','on':'M','durationMs':#5,'family':'blue','due':@%d,'tardinessWeight':0.25"
                .formatted(NOW + 21));
        floor.shop("'job':'red1','on':'M','durationMs':#5,'family':'red','due':@%d,'tardinessWeight':0"
                .formatted(NOW + 90));
        floor.shop("'job':'red2','on':'M','durationMs':#5,'after':['red1'],'family':'red','due':@%d,'tardinessWeight':5"
                .formatted(NOW + 40));
        floor.closeWindow();
        return floor;
    }

    private static Plan planned(Floor floor, String method) {
        floor.closeWindow();
        for (int round = 0; round < 3 && !floor.plan().isFinal(); round++) {
            floor.send(Floor.solved(floor.instances.get(floor.instances.size() - 1), method));
        }
        return floor.plan();
    }
}
