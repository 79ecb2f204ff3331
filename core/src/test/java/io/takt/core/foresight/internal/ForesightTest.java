package io.takt.core.foresight.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.takt.core.InvalidInputException;
import io.takt.core.SolveOptions;
import io.takt.core.StandardCost;
import io.takt.core.calendar.WeeklyPeriod;
import io.takt.core.calendar.WorkCalendar;
import io.takt.core.calendar.WorkingTime;
import io.takt.core.internal.ExpectedCost;
import io.takt.core.replay.internal.ShopFloor;
import io.takt.core.replay.internal.ShopHistory;
import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Pin;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSlot;
import io.takt.core.shop.ShopSolution;
import io.takt.core.shop.search.ShopSearch;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ForesightTest {
    private static final TrafficRecipe BATCHES = new TrafficRecipe(1, 1, 6, 0.7, 0.68, 20, 0, 1, 0);

    @Test
    void aStepOfTrainingMovesTheWeightsAndCanBeRepeated() {
        List<ShopHistory> histories =
                List.of(BATCHES.generate(150, 1), new TrafficRecipe(3, 2, 4, 0.4, 0.8, 4, 0.5, 1, 0).generate(150, 2));
        double[] start = ForesightHead.untrained(0).weights();

        List<double[]> trained = Stream.generate(() -> ForesightTraining.ofMainWeights(new ForesightHead(start), 0))
                .limit(2)
                .map(training ->
                        training.run(2, random -> histories, done -> {}).weights())
                .toList();

        assertThat(trained.get(0)).isEqualTo(trained.get(1));
        assertThat(IntStream.range(0, start.length).filter(index -> trained.get(0)[index] != start[index]))
                .hasSize(6);
    }

    @Test
    void foresightStepsBackWhereItKeepsLosingButNotAfterOneStretch() {
        // It prices waiting so dearly that due times count for nothing.
        double[] weights = ForesightHead.untrained(0).weights();
        IntStream.range(0, weights.length)
                .filter(ForesightHead::isBias)
                .skip(2)
                .limit(1)
                .forEach(index -> weights[index] = 7);
        OwnForesight own = new OwnForesight(new ForesightHead(weights));
        TrafficRecipe recipe = new TrafficRecipe(1, 1, 0, 0, 0.9, 6, 0, 1, 0);

        own.learn(recipe.generate(300, 1), recipe.generate(30, 1));
        assertThat(own.chosen()).isPresent();
        own.learn(recipe.generate(300, 2), recipe.generate(30, 2));
        assertThat(own.chosen()).isEmpty();
    }

    @Test
    void aShopGetsItsOwnHeadOnceThatHasSavedOnJobsItHadNotSeen() {
        // Changeovers are priced far too low.
        double[] weights = ForesightHead.untrained(0).weights();
        IntStream.range(0, weights.length)
                .filter(ForesightHead::isBias)
                .skip(3)
                .forEach(index -> weights[index] = -1.5);
        OwnForesight own = new OwnForesight(new ForesightHead(weights));

        for (int stretch = 0; stretch < 30 && own.chosen().orElseThrow() == own.model(); stretch++) {
            ShopHistory history = BATCHES.generate(300, stretch);
            own.learn(history, history);
        }

        ShopHistory later = BATCHES.generate(2000, 99);
        assertThat(ForesightTraining.cost(own.chosen().orElseThrow(), later))
                .isLessThan(ForesightTraining.cost(own.model(), later));
    }

    @Test
    void theQuickReplayKeepsToCalendars() {
        ShopHistory always = BATCHES.generate(120, 1);
        WorkingTime hours = new WorkCalendar(
                        ZoneOffset.UTC, List.of(), List.of(WeeklyPeriod.parse(List.of(), "02:00", "06:00")), List.of())
                .from(Instant.EPOCH, Duration.ofMinutes(1));
        Shop shop = always.shop().withMachines(ShopMachine.named("m1").withCalendar(hours));
        ShopHistory history = new ShopHistory(shop, always.submitted(), always.overruns());

        List<ShopSlot> slots =
                ShopFloor.run(history, new ForesightForeman(shop, ForesightHead.untrained(0)), begun -> {});

        assertThat(slots).hasSize(120).allMatch(slot -> slot.start() % 1440 < 120 || slot.start() % 1440 >= 360);
        assertThat(hours.from(100).end(10, 20)).isEqualTo(270);
        assertThat(hours.from(100).workBy(Instant.EPOCH.plusSeconds(400 * 60))).isEqualTo(60 * 60_000);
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
        assertThatThrownBy(() -> new ForesightHead(new double[3]))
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
