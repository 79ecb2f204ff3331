package io.takt.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.takt.core.Curve.Point;
import java.util.List;
import org.junit.jupiter.api.Test;

class StandardCostTest {
    private static final Curve RAMP_THEN_STEP =
            new Curve(List.of(new Point(10, 2), new Point(20, 12), new Point(20, 50)));

    @Test
    void tardinessCountsOnlyPastTheDueDate() {
        assertThat(StandardCost.tardiness(10, 3).at(10)).isZero();
        assertThat(StandardCost.tardiness(10, 3).at(14)).isEqualTo(12);
    }

    @Test
    void completionIsAPowerOfTheTimeSinceTheOrigin() {
        assertThat(new StandardCost(StandardCost.NO_DUE, 0, 2, 1.5, -5, 0, Curve.NONE).at(4))
                .isEqualTo(54);
    }

    @Test
    void theLateFeeIsPaidOnceAndNotForRounding() {
        StandardCost cost = StandardCost.tardiness(0.3, 0).withLateFee(7);
        assertThat(cost.at(0.1 + 0.2)).isZero();
        assertThat(cost.at(0.31)).isEqualTo(7);
        assertThat(cost.at(1000)).isEqualTo(7);
    }

    @Test
    void aCurveIsFlatOutsideItsPointsAndCheaperAtAStep() {
        assertThat(List.of(0.0, 15.0, 20.0, 21.0)).map(RAMP_THEN_STEP::at).containsExactly(2.0, 7.0, 12.0, 50.0);
    }

    @Test
    void theTermsAddUp() {
        assertThat(new StandardCost(10, 3, 2, 1, 0, 100, RAMP_THEN_STEP).at(15)).isEqualTo(15 + 30 + 100 + 7);
    }

    @Test
    void aCostThatFallsIsRefused() {
        assertThatThrownBy(() -> StandardCost.tardiness(10, -1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("tardinessWeight is -1");
        assertThatThrownBy(() -> new Curve(List.of(new Point(1, 5), new Point(2, 4))))
                .hasMessageContaining("curve[1].cost falls");
        assertThatThrownBy(() -> Instance.of(new Job("a", 1, 0, time -> -time), new Job("b", 1, 0, time -> 0)))
                .hasMessageContaining("job a: cost falls");
    }
}
