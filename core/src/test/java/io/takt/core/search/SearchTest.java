package io.takt.core.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.takt.core.Cost;
import io.takt.core.Instance;
import io.takt.core.InvalidScheduleException;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.StandardCost;
import io.takt.core.generate.PaperCase;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SearchTest {
    /** Only a proof or a stop request ends a solve with this limit. */
    private static final SolveOptions ENDLESS = SolveOptions.within(Duration.ofDays(1));

    private static final SolveOptions BRIEF = SolveOptions.defaults().withWorkLimit(60_000_000);

    @Property(tries = 600, seed = "1")
    void provesTheBruteForceOptimum(@ForAll long seed) {
        Instance instance = SmallInstances.any(seed, 8);
        Solution solution = new Search().solve(instance, ENDLESS);
        assertThat(solution.optimal()).isTrue();
        assertThat(solution.cost())
                .isCloseTo(SmallInstances.optimum(instance).cost(), within(SmallInstances.rounding(instance)));
    }

    @Property(tries = 40, seed = "2")
    void threadsProveTheSameOptimumAsOne(@ForAll long seed) {
        Instance instance = SmallInstances.any(seed, 16);
        assertThat(new Search().solve(instance, ENDLESS.withThreads(3)).cost())
                .isCloseTo(
                        new Search()
                                .solve(instance, ENDLESS.withThreads(1).withSeed(5))
                                .cost(),
                        within(SmallInstances.rounding(instance)));
    }

    @Property(seed = "3")
    void certifiesEachPaperCaseWithinTwoPercent(@ForAll @IntRange(min = 1, max = 17) int number) {
        Solution solution = new Search().solve(PaperCase.of(number).generate(200, 1), BRIEF.withWorkLimit(150_000_000));
        assertThat(solution.gap().orElseThrow()).isLessThan(0.02);
    }

    @Example
    void jobsWithFlatCostsDoNotHideTheStartsOfSteepOnes() {
        Instance powers = PaperCase.of(17).generate(500, 1);
        Solution solution = new Search().solve(powers, SolveOptions.defaults().withWorkLimit(1_500_000_000));
        assertThat(solution.gap().orElseThrow()).isLessThan(0.0015);
    }

    @Example
    void certifiesMillisecondsOverWeeks() {
        Instance instance = PaperCase.of(15).generate(200, 18_000_000, 1);
        assertThat(instance.earliestEnd()).isGreaterThan(Duration.ofDays(14).toMillis());
        assertThat(new Search()
                        .solve(instance, BRIEF.withWorkLimit(200_000_000))
                        .gap()
                        .orElseThrow())
                .isLessThan(0.01);
    }

    @Example
    void aSeedAndAWorkLimitRepeatTheAnswer() {
        Instance instance = PaperCase.of(12).generate(300, 1);
        Solution first = new Search().solve(instance, BRIEF);
        Solution second = new Search().solve(instance, BRIEF);
        assertThat(second.schedule().order()).isEqualTo(first.schedule().order());
        assertThat(second.lowerBound()).isEqualTo(first.lowerBound());
    }

    @Example
    void withNoTimeTheStandingPlanStands() {
        Instance instance = PaperCase.of(3).generate(100, 1);
        Schedule standing = new Search().solve(instance, BRIEF).schedule();
        assertThat(new Search()
                        .solve(instance, SolveOptions.within(Duration.ZERO).withStart(standing))
                        .cost())
                .isEqualTo(standing.cost());
    }

    @Example
    void aStandingPlanMustBeOfThisInstance() {
        SolveOptions options = BRIEF.withStart(Schedule.asListed(PaperCase.of(3).generate(5, 2)));
        assertThatThrownBy(() -> new Search().solve(PaperCase.of(3).generate(5, 1), options))
                .hasMessageContaining("another instance");
    }

    @Example
    void theListenerHearsFallingCostsAndCanStopTheSolve() {
        List<Double> heard = new ArrayList<>();
        AtomicBoolean enough = new AtomicBoolean();
        SolveOptions options = ENDLESS.withStop(enough::get).withListener(solution -> {
            heard.add(solution.cost());
            enough.set(solution.gap().orElse(1) < 0.05);
        });
        Solution last = new Search().solve(PaperCase.of(12).generate(500, 1), options);
        heard.add(last.cost());
        assertThat(heard).hasSizeGreaterThan(1).isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Example
    void adviceIsVerifiedAndCredited() {
        Instance instance = PaperCase.of(3).generate(100, 1);
        int[] good = new Search().solve(instance, BRIEF).schedule().order();

        Solution advised =
                new Search((jobs, desk) -> desk.offer("oracle", good)).solve(instance, BRIEF.withWorkLimit(1));

        assertThat(advised.schedule().order()).isEqualTo(good);
        assertThat(advised.stages()).extracting(Solution.Stage::name).startsWith("rule", "oracle");
        assertThatThrownBy(
                        () -> new Search((jobs, desk) -> desk.offer("broken", new int[100])).solve(instance, ENDLESS))
                .isInstanceOf(InvalidScheduleException.class);
    }

    @Example
    void degenerateInstancesAreProvenAtOnce() {
        assertProven(alike(0, 1, StandardCost.completion(1)), 0);
        assertProven(alike(1, 4, StandardCost.tardiness(1, 2)), 6);
        assertProven(alike(300, 7, StandardCost.completion(0)), 0);
        assertProven(alike(300, 2, StandardCost.completion(3)), 2 * 3 * 300 * 301 / 2.0);
        assertProven(alike(12, 1e15, StandardCost.completion(1e100)), 78e115);
        assertProven(alike(12, 1e-9, StandardCost.completion(1)), 78e-9);
        assertProven(
                Instance.of(
                        new Job("a", 0.1, 0, StandardCost.tardiness(0.1, 2)),
                        new Job("b", 0.2, 0, StandardCost.tardiness(0.3, 1))),
                0);
    }

    private static Instance alike(int count, double duration, Cost cost) {
        return Instance.of(IntStream.range(0, count)
                .mapToObj(i -> new Job("j" + i, duration, 0, cost))
                .toList());
    }

    private static void assertProven(Instance instance, double cost) {
        Solution solution = new Search().solve(instance, BRIEF.withWorkLimit(2_000_000_000));
        assertThat(solution.cost()).isCloseTo(cost, within(1e-12 * cost));
        assertThat(solution.optimal()).isTrue();
    }
}
