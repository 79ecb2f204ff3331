package io.takt.trainer;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.DispatchRule;
import io.takt.core.Instance;
import io.takt.core.Schedule;
import io.takt.core.generate.PaperCase;
import io.takt.umsnn.Device;
import io.takt.umsnn.Learner;
import io.takt.umsnn.Model;
import io.takt.umsnn.Preset;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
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

    @Test
    void aGainMustBeLargerThanItsErrorAndRestOnEnoughTrials() {
        assertThat(Gate.objection(List.of(part(-1, -2, -1, -2, -1, -2, -1, -2))))
                .isEmpty();
        assertThat(Gate.objection(List.of(part(-1, -2, -1))))
                .hasValue("its advice has had only 3 of the 8 trials needed");
        assertThat(Gate.objection(List.of(part(-9, 2, 1, -2, 1, 2, -1, 1))))
                .hasValue("its advice is not clearly cheaper");
        assertThat(Gate.objection(List.of())).hasValue("its weights are the same");
    }

    @Test
    void onePartMustWinAndTheOtherMustNotLose() {
        Gate.Part winner = part(-1, -2, -1, -2, -1, -2, -1, -2);

        assertThat(Gate.objection(List.of(winner, part(-1, 0.5)))).isEmpty();
        assertThat(Gate.objection(List.of(winner, part(1, -0.5)))).isPresent();
    }

    @Test
    void theAllowanceIsCountedFromTheBundledModel() {
        Instance work = PaperCase.of(11).generate(40, 1);
        Model serving = Model.untrained(Preset.COMPACT, 1);
        Model worse;
        try (Learner learner = new Learner(serving, Device.CPU)) {
            // Uphill: worse than a model that is far behind already.
            IntStream.range(0, 10)
                    .forEach(step -> learner.learn(List.of(Schedule.of(work, DispatchRule.order(work))), -1e-2));
            worse = learner.model();
        }

        assertThat(new Gate(worse, serving, Device.CPU)
                        .judge(List.of(), List.of())
                        .objection())
                .hasValue("its advice falls too far behind the bundled model's");
    }

    private static Gate.Part part(double... trials) {
        return new Gate.Part("advice", Difference.of(trials), Difference.of(trials), 0.01, false);
    }
}
