package io.takt.cli.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.replay.internal.Dispatch;
import io.takt.schemas.Settings;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ShopTest {
    private final ShopBench bench = new ShopBench(Settings.of(Map.of()), 1, 60, 0);

    @Test
    void eachRulePaysForItsOwnOrderAtTheRealDurations() {
        List<Order> orders = List.of(
                new Order(0, 0, 0, 30, 10, 12, 1), new Order(1, 0, 0, 5, 10, 10, 1), new Order(2, 0, 0, 10, 4, 4, 3));
        assertThat(Dispatch.FIRST_COME.cost(Order.history(orders).jobs())).isEqualTo(17 + 3 * 16);
        assertThat(Dispatch.EARLIEST_DUE.cost(Order.history(orders).jobs())).isEqualTo(5 + 3 * 4);
        assertThat(Dispatch.WEIGHTED_SHORTEST.cost(Order.history(orders).jobs()))
                .isEqualTo(21);
        assertThat(Dispatch.apparentTardiness(2, 1).cost(Order.history(orders).jobs()))
                .isEqualTo(9);
    }

    @Test
    void onlyTaktWaitsForARushJobThatItHasHeardOf() {
        List<Order> orders = List.of(new Order(0, 0, 0, 100, 50, 50, 1), new Order(1, 0, 2, 7, 5, 5, 10));
        assertThat(Dispatch.apparentTardiness(2, 1).cost(Order.history(orders).jobs()))
                .isEqualTo(480);
        assertThat(bench.takt(Order.history(orders))).isZero();
    }

    @Test
    void aRunCanBeRepeatedExactly() {
        List<Order> orders = Order.draw(60, 1.3, 240, 1);
        assertThat(bench.takt(Order.history(orders))).isPositive().isEqualTo(bench.takt(Order.history(orders)));
    }
}
