package io.takt.core.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
    @Test
    void theFastPowerAgreesWithTheJdk() {
        SplittableRandom random = new SplittableRandom(1);
        for (int draw = 0; draw < 20_000; draw++) {
            double base = Math.pow(10, random.nextDouble(-9, 12));
            double exponent = random.nextDouble(0.01, 6);
            assertThat(Power.of(base, exponent)).isCloseTo(Math.pow(base, exponent), withinPercentage(1e-11));
        }
    }

    @Test
    void findsTheCommonUnitOfWholeDecimalAndClockTimes() {
        assertThat(CommonUnit.of(new double[] {40, 100, 0})).isEqualTo(20);
        assertThat(CommonUnit.of(new double[] {1.25, 0.5}, new double[] {2.1})).isEqualTo(0.05);
        assertThat(CommonUnit.of(new double[] {20_000 / 60_000.0, 2})).isEqualTo(1 / 3.0);
        assertThat(CommonUnit.of(new double[] {Math.PI, 1})).isZero();
    }
}
