package io.takt.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DispatchRuleTest {
    @Test
    void ordersCompletionCostsByWeightForDuration() {
        Instance instance = Instance.of(
                new Job("a", 4, 0, StandardCost.completion(2)),
                new Job("b", 1, 0, StandardCost.completion(1)),
                new Job("c", 3, 0, StandardCost.completion(9)));
        assertThat(DispatchRule.order(instance)).containsExactly(2, 1, 0);
    }

    @Test
    void letsAHeavyJobWithSlackWait() {
        Instance instance = Instance.of(
                new Job("heavy", 2, 0, StandardCost.tardiness(500, 90)),
                new Job("due", 2, 0, StandardCost.tardiness(2, 1)));
        assertThat(DispatchRule.order(instance)).containsExactly(1, 0);
    }

    @Test
    void neverIdlesWhileAJobWaits() {
        Instance instance = Instance.of(
                new Job("later", 1, 5, StandardCost.completion(90)), new Job("now", 9, 0, StandardCost.completion(1)));
        assertThat(DispatchRule.order(instance)).containsExactly(1, 0);
    }
}
