package io.takt.core.foresight.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.takt.core.InvalidInputException;
import io.takt.core.SolveOptions;
import io.takt.core.StandardCost;
import io.takt.core.internal.ExpectedCost;
import io.takt.core.replay.internal.Dispatch;
import io.takt.core.replay.internal.ShopHistory;
import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Pin;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSlot;
import io.takt.core.shop.ShopSolution;
import io.takt.core.shop.search.ShopSearch;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ForesightTest {
    private static final TrafficRecipe BATCHES = new TrafficRecipe(1, 1, 6, 0.7, 0.68, 20, 0, 1, 0);

    @Test
    void theBundledWeightsBeatATunedRuleOnTrafficWithChangeovers() {
        ShopHistory history = BATCHES.generate(3000, 1);

        assertThat(ForesightTraining.cost(ForesightHead.bundled(), history))
                .isLessThan(0.9 * Dispatch.tunedCost(history));
    }

    @Test
    void aStepOfTrainingMovesTheWeightsAndCanBeRepeated() {
        List<ShopHistory> histories =
                List.of(BATCHES.generate(150, 1), new TrafficRecipe(3, 2, 4, 0.4, 0.8, 4, 0.5, 1, 0).generate(150, 2));
        List<String> trained = Stream.generate(() -> new ForesightTraining(ForesightHead.untrained(0), 0))
                .limit(2)
                .map(training -> {
                    training.step(histories, 0.05);
                    return training.head().text();
                })
                .toList();

        assertThat(trained.get(0))
                .isEqualTo(trained.get(1))
                .isNotEqualTo(ForesightHead.untrained(0).text());
        assertThat(ForesightHead.parse(trained.get(0)).text()).isEqualTo(trained.get(0));
    }

    @Test
    void theSearchPaysForAChangeoverThatNoKnownJobWouldFeel() {
        for (List<String> after : List.of(List.<String>of(), List.of("a"))) {
            Shop shop = Shop.of(
                            priced("a", "red", List.of()), priced("b", "blue", List.of()), priced("c", "red", after))
                    .withChangeovers(Changeovers.NONE.with("red", "blue", 30).with("blue", "red", 40));
            ShopSchedule standing = ShopSchedule.of(shop, Map.of("m", List.of("a", "b", "c")));

            ShopSolution solution =
                    new ShopSearch().improve(standing, SolveOptions.defaults().withWorkLimit(200_000));

            assertThat(solution.schedule().slots()).map(ShopSlot::setup).containsExactly(0.0, 0.0, 30.0);
            assertThat(solution.lowerBound()).isEmpty();
        }
    }

    @Test
    void anExpectedCostRisesFromTheKnownOneAtItsOwnSlope() {
        StandardCost known = StandardCost.tardiness(100, 3).withCompletion(0.5, 1);
        ExpectedCost expected = new ExpectedCost(known, 20, 0.4, 30, 0.1, 0);

        assertThat(expected.at(20)).isEqualTo(known.at(20));
        for (double end = 21; end < 300; end += 7) {
            assertThat(expected.at(end)).isGreaterThan(known.at(end));
            assertThat(expected.slope(end))
                    .isPositive()
                    .isCloseTo((expected.at(end + 1e-5) - expected.at(end)) / 1e-5, within(1e-3));
        }
    }

    @Test
    void anExpectedFeeNeverFalls() {
        for (double due : new double[] {5, 20, 60}) {
            ExpectedCost expected =
                    new ExpectedCost(StandardCost.tardiness(due, 0).withLateFee(100), 20, 0.4, 30, 0, 0);
            for (double end = 0; end < 200; end += 0.5) {
                assertThat(expected.at(end + 0.5)).isBetween(expected.at(end), 100.0);
            }
        }
    }

    @Test
    void refusesWeightsOfAnotherShape() {
        assertThatThrownBy(() -> ForesightHead.parse("1 2 three"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("finite numbers");
    }

    private static ShopJob priced(String id, String family, List<String> after) {
        return new ShopJob(
                id,
                Map.of("m", 10.0),
                0,
                new ExpectedCost(StandardCost.FREE, 10, 0, 0, 0, 1),
                family,
                after,
                false,
                Pin.NONE);
    }
}
