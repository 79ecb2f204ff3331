package io.takt.core.shop.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.StandardCost;
import io.takt.core.generate.PaperCase;
import io.takt.core.internal.Budget;
import io.takt.core.internal.ShopRecipe;
import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSolution;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShopSearchTest {
    private static final double CLOSE = 1e-6;
    private static final SolveOptions COUNTED = SolveOptions.defaults().withWorkLimit(30_000_000);

    @Property(tries = 600, seed = "10")
    void smallShopsAreSolvedExactlyOrRefusedForTheirPins(@ForAll long seed) {
        Random random = new Random(seed);
        Shop shop = RandomShops.of(random, 1 + random.nextInt(5), random.nextBoolean());
        List<ShopSchedule> all = RandomShops.allSchedules(shop);

        if (all.isEmpty()) {
            assertThatThrownBy(() -> new ShopSearch().solve(shop, COUNTED))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("pin");
        } else {
            ShopSolution solution = new ShopSearch().solve(shop, COUNTED);
            assertThat(solution.cost()).isCloseTo(all.get(0).cost(), within(CLOSE));
            assertThat(solution.optimal()).isTrue();
        }
    }

    /** From the worst schedule, so that no good one hides a fault. */
    @Property(tries = 400, seed = "11")
    void thePricesNeverBoundAboveTheOptimumAndBranchingAloneFindsIt(@ForAll long seed) {
        Random random = new Random(seed);
        Shop shop = RandomShops.of(random, 2 + random.nextInt(4), random.nextBoolean());
        List<ShopSchedule> all = RandomShops.allSchedules(shop);
        if (all.isEmpty()) {
            return;
        }
        ShopTables tables = new ShopTables(shop);
        ShopIncumbent incumbent = new ShopIncumbent(tables, 0, null, Draft.of(all.get(all.size() - 1)), false);

        Budget budget = budget(random.nextBoolean() ? 500_000 : 10_000_000);
        PriceAscent prices = PriceAscent.within(tables, incumbent.best(), budget.remaining(), budget);
        if (prices != null) {
            prices.ascend(incumbent, budget);
        }
        assertThat(incumbent.solution().lowerBound().orElseThrow())
                .isLessThanOrEqualTo(all.get(0).cost() + CLOSE);

        ExactSearch exact = new ExactSearch(
                tables, budget(1_000_000_000), () -> incumbent.best().cost(), draft -> incumbent.offer("exact", draft));
        assertThat(exact.run()).isTrue();
        assertThat(incumbent.solution().cost()).isCloseTo(all.get(0).cost(), within(CLOSE));
    }

    @Property(tries = 400, seed = "14")
    void thePathsNeverBoundAboveTheOptimumAndTheBeamPricesItsScheduleRightly(@ForAll long seed) {
        Random random = new Random(seed);
        Shop shop = RandomShops.ofAlikeMachines(random, 2 + random.nextInt(4));
        List<ShopSchedule> all = RandomShops.allSchedules(shop);
        ShopTables tables = new ShopTables(shop);
        ShopIncumbent incumbent = new ShopIncumbent(tables, 0, null, Draft.of(all.get(all.size() - 1)), false);
        ShopTiming start = new ShopTiming(tables);
        start.load(incumbent.best());
        // A horizon that is too short must weaken the bound, and no more.
        PathValues values = new PathValues(tables, 1, start.horizon() * random.nextDouble(0.3, 1.2));
        RewardAscent rewards = new RewardAscent(tables, values, start);
        assertThat(rewards.canProve).isTrue();

        rewards.ascend(all.get(0).cost(), budget(2_000_000));
        rewards.prove(incumbent, budget(1_000_000_000));
        Draft found = new Beams(tables, values, budget(1_000_000_000)).search(incumbent.best(), 1);

        assertThat(incumbent.solution().lowerBound().orElseThrow())
                .isLessThanOrEqualTo(all.get(0).cost() + CLOSE);
        assertThat(found.verified(shop).cost()).isCloseTo(found.cost(), within(CLOSE));
    }

    @ParameterizedTest
    @CsvSource({"30,1,30", "30,3,0", "30,2,4"})
    void aShopWithoutRoutingsGetsABeamAndACloseBound(int jobs, int machines, int families) {
        Shop shop = new ShopRecipe(jobs, machines, 1, families).generate(1);

        ShopSolution solution = new ShopSearch().solve(shop, COUNTED.withWorkLimit(500_000_000));

        assertThat(solution.stages()).extracting(Solution.Stage::name).contains("beam");
        assertThat(solution.gap().orElseThrow()).isLessThan(0.25);
    }

    @Test
    @Timeout(60)
    void theListenerHearsOfTheLastImprovementThoughNoneFollowsIt() {
        Shop shop = new ShopRecipe(40, 4, 4, 3).generate(1);
        double byRule = ShopSearch.byRule(shop).cost();
        List<ShopSolution> heard = new CopyOnWriteArrayList<>();
        ShopTables tables = new ShopTables(shop);
        ShopIncumbent incumbent = new ShopIncumbent(tables, 0, heard::add, new FirstSchedules(tables).first(), false);
        ShopSolution better = new ShopSearch().solve(shop, COUNTED);

        incumbent.offer("annealing", Draft.of(better.schedule()));
        while (heard.size() < 2 && !Thread.interrupted()) {
            incumbent.reportIfDue();
        }

        assertThat(heard).extracting(ShopSolution::cost).containsExactly(byRule, better.cost());
    }

    /** A move that is priced with no limit must also be taken under a limit just above its price: no bound may reject it. */
    @Property(tries = 200, seed = "12")
    void eachMoveChangesTheCostByWhatItPredicts(@ForAll long seed) {
        Random random = new Random(seed);
        Shop shop = RandomShops.of(random, 4 + random.nextInt(30), false);
        ShopTables tables = new ShopTables(shop);
        Moves unlimited = Moves.of(tables);
        Moves limited = Moves.of(tables);
        unlimited.load(Draft.of(ShopSchedule.asListed(shop)));
        limited.load(Draft.of(ShopSchedule.asListed(shop)));

        for (int move = 0; move < 300; move++) {
            long dice = random.nextLong();
            double before = limited.draft().verified(shop).cost();
            double change = unlimited.tryOne(new Dice(dice), Double.MAX_VALUE);
            double taken = limited.tryOne(new Dice(dice), Double.isNaN(change) ? Double.MAX_VALUE : change + 1e-4);
            assertThat(Double.isNaN(taken)).isEqualTo(Double.isNaN(change));
            assertThat(limited.draft().verified(shop).cost() - before)
                    .isCloseTo(Double.isNaN(taken) ? 0 : taken, within(CLOSE));
            assertThat(limited.tryOne(new Dice(~dice), -1e9)).isNaN();
            unlimited.tryOne(new Dice(~dice), -1e9);
        }
    }

    @Property(tries = 25, seed = "13")
    void aWorkLimitRepeatsItsAnswerAndAStandingScheduleIsNeverMadeWorse(@ForAll long seed) {
        Shop shop = RandomShops.of(new Random(seed), 60, false);
        ShopSolution first = new ShopSearch().solve(shop, COUNTED);

        assertThat(new ShopSearch().solve(shop, COUNTED).schedule().slots())
                .isEqualTo(first.schedule().slots());
        assertThat(first.cost()).isLessThanOrEqualTo(ShopSearch.byRule(shop).cost() + CLOSE);
        ShopSolution again = new ShopSearch()
                .improve(first.schedule(), COUNTED.withWorkLimit(100_000).withSeed(1));
        assertThat(again.cost()).isLessThanOrEqualTo(first.cost() + CLOSE);
    }

    @Test
    void improvingMovesOnlyTheJobsWhoseMoveGains() {
        List<ShopJob> jobs = new ArrayList<>();
        Map<String, List<String>> standing = new TreeMap<>();
        for (int job = 0; job < 40; job++) {
            // Only the last two have to move: each is late unless it goes first, and they share a machine.
            jobs.add(ShopJob.of("j" + job, 10, "A", "B", "C", "D")
                    .withCost(StandardCost.tardiness(job < 38 ? 999 : 10, 1)));
            standing.computeIfAbsent(job < 38 ? "ABCD".substring(job % 4, job % 4 + 1) : "A", on -> new ArrayList<>())
                    .add("j" + job);
        }
        ShopSchedule before = ShopSchedule.of(Shop.of(jobs.toArray(ShopJob[]::new)), standing);

        ShopSolution after = new ShopSearch().improve(before, COUNTED);

        assertThat(after.cost()).isZero();
        assertThat(after.schedule().slots())
                .filteredOn(slot ->
                        !standing.get(slot.machine()).contains(slot.job().id()))
                .hasSize(1);
    }

    @Test
    void allThreadsStopWhenAskedAndTheListenerHearsOfTheFirstSchedule() {
        Shop shop = RandomShops.of(new Random(4), 200, false).withChangeovers(Changeovers.NONE.with("f0", "f1", 9));
        List<ShopSolution> heard = new CopyOnWriteArrayList<>();
        SolveOptions options =
                SolveOptions.within(Duration.ofDays(1)).withThreads(3).withStop(() -> !heard.isEmpty());

        ShopSolution last = new ShopSearch(heard::add).solve(shop, options);

        assertThat(last.cost()).isLessThanOrEqualTo(heard.get(0).cost());
    }

    @Test
    void aLoneMachineWithoutChangeoversKeepsItsOwnSolver() {
        Instance instance = PaperCase.of(3).generate(40, 1);
        ShopJob[] jobs = instance.jobs().stream()
                .map(job -> ShopJob.of(job.id(), job.duration(), "press")
                        .withRelease(job.release())
                        .withCost(job.cost()))
                .toArray(ShopJob[]::new);

        ShopSolution solution = new ShopSearch().solve(Shop.of(jobs), COUNTED);

        assertThat(solution.stages())
                .extracting(Solution.Stage::name)
                .contains("relaxation")
                .doesNotContain("annealing");
    }

    @Test
    void aShopWithNoJobsCostsNothing() {
        assertThat(new ShopSearch().solve(Shop.of(), COUNTED).optimal()).isTrue();
    }

    private static Budget budget(long work) {
        return Budget.of(SolveOptions.defaults().withWorkLimit(work), 0, () -> false);
    }
}
