package io.takt.streams.planner.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.Solution;
import io.takt.schemas.events.Plan;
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
        }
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
