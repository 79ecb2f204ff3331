package io.takt.core.foresight.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.takt.core.StandardCost;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TrafficTest {
    private static final StandardCost COST = StandardCost.tardiness(110, 2);

    private final Traffic traffic = new Traffic();

    @Test
    void aListThatIsSentAtOnceIsNoTraffic() {
        for (int job = 0; job < 500; job++) {
            traffic.add(job * 0.001, Map.of("m", 10.0), null, COST);
        }

        assertThat(traffic.isFlowing(1)).isFalse();
        traffic.add(1000, Map.of("m", 10.0), null, COST);
        assertThat(traffic.isFlowing(1000)).isFalse();
    }

    @Test
    void flowsOnceJobsHaveComeAtManyMomentsAndUntilTheyStop() {
        arrive(0, 19, "red");
        assertThat(traffic.isFlowing(19 * 12)).isFalse();

        arrive(19, 20, "red");
        assertThat(traffic.isFlowing(20 * 12)).isTrue();
        assertThat(traffic.isFlowing(300 * 12)).isFalse();
    }

    @Test
    void oldJobsFadeAndAStoredCopyIsTheSame() {
        arrive(0, 800, "red");
        arrive(800, 7000, "blue");
        Traffic copy = new Traffic(traffic.sums(), traffic.workByMachine(), traffic.jobsByFamily());

        assertThat(copy.jobsByFamily()).containsOnlyKeys("blue");
        assertThat(copy.workByMachine().get("a") / copy.span(6999 * 12)).isCloseTo(5 / 12.0, within(1e-3));
        assertThat(copy.meanSlack()).isCloseTo(100, within(1e-9));
        assertThat(copy.meanWeight()).isCloseTo(2, within(1e-9));
    }

    private void arrive(int from, int to, String family) {
        for (int job = from; job < to; job++) {
            traffic.add(12 * job, Map.of("a", 10.0, "b", 10.0), family, COST);
        }
    }
}
