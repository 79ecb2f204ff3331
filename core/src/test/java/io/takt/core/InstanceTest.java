package io.takt.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class InstanceTest {
    private static Job job(String id, double duration, double release) {
        return new Job(id, duration, release, StandardCost.completion(1));
    }

    @Test
    void knowsHowEarlyAndHowLateTheWorkCanEnd() {
        Instance instance = Instance.of(job("a", 4, 10), job("b", 3, 0));
        assertThat(instance.earliestEnd()).isEqualTo(14);
        assertThat(instance.horizon()).isEqualTo(17);
    }

    @Test
    void refusesBadJobsByField() {
        assertThatThrownBy(() -> job("a", 0, 0)).hasMessageContaining("duration is 0");
        assertThatThrownBy(() -> job("a", 1, Double.NaN)).hasMessageContaining("release is NaN");
        assertThatThrownBy(() -> Instance.of(job("a", 1, 0), job("a", 2, 0)))
                .hasMessageContaining("id a is used twice");
    }

    @Test
    void refusesValuesTooLargeToComputeWith() {
        assertThatThrownBy(() -> Instance.of(job("a", 1, 1e18))).hasMessageContaining("check the units");
        assertThatThrownBy(() -> Instance.of(new Job("a", 1e6, 0, StandardCost.FREE.withCompletion(1, 80))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("job a: cost is Infinity");
    }
}
