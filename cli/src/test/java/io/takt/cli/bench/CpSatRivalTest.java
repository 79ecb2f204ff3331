package io.takt.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.takt.core.Curve;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.StandardCost;
import io.takt.core.generate.PaperCase;
import io.takt.core.search.Search;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A rival that missed these optima would be modelled wrongly, and beating it would mean nothing. */
class CpSatRivalTest {
    private static final SolveOptions UNHURRIED =
            SolveOptions.within(Duration.ofMinutes(2)).withThreads(1);

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 6, 8, 9, 12, 13, 15, 17})
    void findsTheOptimumOfEachOfTheNineProblems(int number) {
        assertOptimal(PaperCase.of(number).generate(6, 1));
    }

    @Test
    void findsTheOptimumWithFeesCurvesAndDecimals() {
        Curve stepped = new Curve(
                List.of(new Curve.Point(1, 0), new Curve.Point(2, 5), new Curve.Point(2, 30), new Curve.Point(4, 31)));

        assertOptimal(Instance.of(
                new Job("a", 1.5, 0, StandardCost.completion(4)),
                new Job("b", 0.7, 0.2, StandardCost.tardiness(3, 0).withLateFee(20)),
                new Job("c", 1.1, 0, StandardCost.FREE.withCurve(stepped)),
                new Job("d", 0.9, 0, StandardCost.tardiness(1, 3))));
    }

    @Test
    void takesAnInstanceWithNothingToDecide() {
        assertOptimal(Instance.of());
        assertOptimal(Instance.of(new Job("a", 1, 0, StandardCost.FREE)));
    }

    private static void assertOptimal(Instance instance) {
        Solution proven = new Search().solve(instance, UNHURRIED);

        assertThat(proven.optimal()).isTrue();
        assertThat(new CpSatRival().solve(instance, UNHURRIED).cost()).isCloseTo(proven.cost(), withinPercentage(1e-7));
    }
}
