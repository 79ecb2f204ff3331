package io.takt.cli.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.schemas.Settings;
import io.takt.streams.planner.rules.Policy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ShopTest {
    private final ShopBench bench = new ShopBench(Policy.of(Settings.of(Map.of())), 1, 60, 0);

    @Test
    void eachRulePaysForItsOwnOrderAtTheRealDurations() {
        List<Order> orders = List.of(
                new Order(0, 0, 0, 30, 10, 12, 1), new Order(1, 0, 0, 5, 10, 10, 1), new Order(2, 0, 0, 10, 4, 4, 3));
        assertThat(Dispatch.FIRST_COME.run(orders)).isEqualTo(17 + 3 * 16);
        assertThat(Dispatch.EARLIEST_DUE.run(orders)).isEqualTo(5 + 3 * 4);
        assertThat(Dispatch.WEIGHTED_SHORTEST.run(orders)).isEqualTo(21);
        assertThat(Dispatch.apparentTardiness(2).run(orders)).isEqualTo(9);
    }

    @Test
    void onlyTaktWaitsForARushJobThatItHasHeardOf() {
        List<Order> orders = List.of(new Order(0, 0, 0, 100, 50, 50, 1), new Order(1, 0, 2, 7, 5, 5, 10));
        assertThat(Dispatch.apparentTardiness(2).run(orders)).isEqualTo(480);
        assertThat(bench.takt().run(orders)).isZero();
    }

    @Test
    void aRunCanBeRepeatedExactly() {
        List<Order> orders = Order.draw(60, 1.3, 240, 1);
        assertThat(bench.takt().run(orders)).isPositive().isEqualTo(bench.takt().run(orders));
    }
}
