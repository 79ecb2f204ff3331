package io.takt.trainer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
    @ParameterizedTest
    @CsvSource({
        "-0.1, , true",
        "0, , false",
        "0, 0, false",
        "-0.1, 0.5, false",
        "0.2, -1, true",
        "0.3, -5, false",
        "NaN, -5, false"
    })
    void aCandidateMustWinOverallAndHoldTheStandardCases(double standard, Double heldOut, boolean wins) {
        Verdict verdict = new Verdict(standard, heldOut == null ? OptionalDouble.empty() : OptionalDouble.of(heldOut));

        assertThat(verdict.wins()).isEqualTo(wins);
    }
}
