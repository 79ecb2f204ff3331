package io.takt.core.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.StandardCost;
import io.takt.core.generate.PaperCase;
import io.takt.core.internal.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each part starts from a poor incumbent, so that a wrong bound cannot hide behind the cost. */
class ProofTest {
    @Property(tries = 500, seed = "1")
    void theProofAloneFindsAndProvesTheOptimum(@ForAll long seed) {
        Instance instance = SmallInstances.whole(seed, 2 + Math.floorMod(seed >> 1, 7));
        double optimum = SmallInstances.optimum(instance).cost();
        double rounding = SmallInstances.rounding(instance);
        Problem problem = new Problem(instance);
        Budget budget = SmallInstances.unlimited();
        Prices prices = firstPrices(problem, poor(problem, seed));
        Incumbent incumbent = poor(problem, seed);

        Proof proof = new Proof(problem, incumbent, prices, budget);
        for (boolean hasMore = true; hasMore; ) {
            hasMore = proof.advance(budget);
            assertThat(incumbent.bound()).isLessThanOrEqualTo(optimum + rounding);
        }

        assertThat(incumbent.cost()).isLessThanOrEqualTo(optimum + rounding);
        assertThat(incumbent.bound()).isGreaterThanOrEqualTo(problem.proofLevel(optimum) - rounding);
    }

    @Property(tries = 300, seed = "5")
    void aProofThatIsCutShortLeavesTheBoundValid(@ForAll long seed) {
        Instance instance = SmallInstances.whole(seed, 8);
        Problem problem = new Problem(instance);
        Incumbent incumbent = poor(problem, seed);
        Budget budget = Budget.of(work(1 + new Random(seed).nextInt(3_000_000)), 0, () -> false);

        Proof proof = new Proof(problem, incumbent, firstPrices(problem, poor(problem, seed)), budget);
        for (boolean hasMore = true; hasMore; ) {
            hasMore = proof.advance(budget) && budget.remaining() > 0;
        }

        assertThat(incumbent.bound())
                .isLessThanOrEqualTo(SmallInstances.optimum(instance).cost() + SmallInstances.rounding(instance));
    }

    @Property(tries = 600, seed = "2")
    void shortListsAndAnOpeningLeaveTheBoundValid(@ForAll long seed) {
        Instance instance = SmallInstances.whole(seed, 8);
        double limit = SmallInstances.optimum(instance).cost() + SmallInstances.rounding(instance);
        Problem problem = new Problem(instance);
        Budget budget = SmallInstances.unlimited();
        Random random = new Random(seed);
        Incumbent incumbent = poor(problem, seed);
        Prices prices = firstPrices(problem, poor(problem, seed));
        PairRule rule = new PairRule(problem);
        Beam beam = new Beam(problem, prices, incumbent.order(), 1);
        Opening opening = random.nextBoolean()
                ? Opening.after(rule, prices, beam.prove(budget), beam.reached())
                : Opening.none(problem);
        PairBound bound = new PairBound(rule, prices, opening, 1 + random.nextInt(6));
        double gap = (incumbent.cost() - prices.bound()) / problem.size;
        Ascent ascent = new Ascent(problem, opening.firstValues(prices), opening.mostValue(), gap);

        for (int round = 0; round < 4; round++) {
            double total = bound.solve(ascent.value, incumbent.cost() + SmallInstances.rounding(instance), budget);
            assertThat(total + Arrays.stream(ascent.value).sum()).isLessThanOrEqualTo(limit);
            PairGraphBuilder builder = new PairGraphBuilder(bound, ascent.value);
            builder.addBest(20, gap * problem.size, budget);
            PairGraph graph = builder.finish(Double.MAX_VALUE, budget);
            if (graph != null) {
                ascent.climbWithin(1, graph, 30, gap / 4, budget);
            }
        }
    }

    @Property(tries = 400, seed = "3")
    void theChoiceOfLateJobsBoundsAnyCosts(@ForAll long seed) {
        Instance instance = SmallInstances.any(seed, 8);
        Problem problem = new Problem(instance);
        Incumbent incumbent = poor(problem, seed);

        LateJobs.solve(problem, incumbent, Budget.of(work(20_000_000), 0, () -> false));

        assertThat(incumbent.bound())
                .isLessThanOrEqualTo(SmallInstances.optimum(instance).cost() + SmallInstances.rounding(instance));
    }

    @Property(tries = 300, seed = "4")
    void aBeamFromTheEndGivesAnOrderOfAllJobs(@ForAll long seed) {
        Instance instance = SmallInstances.any(seed, 8);
        Problem problem = new Problem(instance);
        Incumbent incumbent = poor(problem, seed);
        Budget budget = SmallInstances.unlimited();
        Prices prices = new Relaxation(problem, Grid.affordable(problem, budget), incumbent).next(budget);

        assertThat(new Mirror(problem).beam(prices, incumbent.order(), 3, budget))
                .containsExactlyInAnyOrder(incumbent.order());
    }

    @Example
    void aFewJobsWithFeesOfNoCommonUnitTakeLittleWork() {
        Problem problem = new Problem(Instance.of(
                new Job("a", 30, 0, StandardCost.tardiness(30, 0).withLateFee(Math.PI)),
                new Job("b", 20, 0, StandardCost.tardiness(30, 0).withLateFee(Math.E))));
        Incumbent incumbent = poor(problem, 1);
        Budget budget = SmallInstances.unlimited();

        LateJobs.solve(problem, incumbent, budget);

        assertThat(incumbent.cost()).isEqualTo(Math.E);
        assertThat(budget.spent()).isLessThan(100_000);
    }

    @Example
    void aThousandJobsWithFeesAloneAreProven() {
        Random random = new Random(1);
        List<Job> jobs = new ArrayList<>();
        for (int job = 0; job < 1000; job++) {
            StandardCost fee =
                    StandardCost.tardiness(random.nextInt(45_000), 0).withLateFee(50 * (1 + random.nextInt(20)));
            jobs.add(new Job("j" + job, 1 + random.nextInt(100), 0, fee));
        }

        Solution solution = new Search().solve(Instance.of(jobs), work(200_000_000));

        assertThat(solution.schedule().cost()).isPositive();
        assertThat(solution.optimal()).isTrue();
    }

    @Example
    void aHundredJobsWithTardinessAreProven() {
        for (int paperCase = 1; paperCase <= 3; paperCase++) {
            assertThat(new Search()
                            .solve(PaperCase.of(paperCase).generate(100, 7), work(3_000_000_000L))
                            .optimal())
                    .isTrue();
        }
    }

    @Example
    void withLooseDueTimesTheFirstOrderHardlyMatters() {
        Random random = new Random(2);
        List<Job> jobs = new ArrayList<>();
        for (int job = 0; job < 300; job++) {
            jobs.add(new Job(
                    "j" + job,
                    1 + random.nextInt(1000),
                    0,
                    StandardCost.tardiness(45_000 + random.nextInt(90_000), 1 + random.nextInt(100))));
        }
        Instance instance = Instance.of(jobs);

        DoubleSummaryStatistics costs = LongStream.range(0, 3)
                .mapToObj(seed -> work(300_000_000)
                        .withSeed(seed)
                        .withStart(Schedule.of(instance, SmallInstances.shuffled(instance, seed))))
                .mapToDouble(options ->
                        new Search().solve(instance, options).schedule().cost())
                .summaryStatistics();

        assertThat(costs.getMax()).isLessThan(1.001 * costs.getMin());
    }

    @Example
    void shortListsAlwaysLeaveAPathToClimbOn() {
        Problem problem = new Problem(PaperCase.of(3).generate(100, 1));
        Budget budget = SmallInstances.unlimited();
        Incumbent incumbent = poor(problem, 1);
        Prices prices = firstPrices(problem, incumbent);

        for (int width = 1; width <= 4; width++) {
            PairBound bound = new PairBound(new PairRule(problem), prices, Opening.none(problem), width);
            bound.solve(prices.value(), incumbent.cost(), budget);
            PairGraphBuilder builder = new PairGraphBuilder(bound, prices.value());
            builder.addBest(20, incumbent.cost() - prices.bound(), budget);

            assertThat(builder.finish(Double.MAX_VALUE, budget)).isNotNull();
        }
    }

    @Example
    void noTwoThreadsAreHandedTheSameBeam() {
        Problem problem = new Problem(PaperCase.of(1).generate(30, 1));
        Agenda agenda = new Agenda(problem, poor(problem, 1), Budget.of(work(1), 0, () -> false));
        Progress progress = new Progress();
        progress.note(0, 1);
        assertThat(agenda.next(0, 1_000_000, false)).isInstanceOf(Agenda.Price.class);
        agenda.priced(firstPrices(problem, poor(problem, 1)), progress, 1);

        List<Agenda.Task> beams = Stream.generate(() -> agenda.next(0, 1_000_000, false))
                .limit(60)
                .filter(Agenda.RunBeam.class::isInstance)
                .toList();

        assertThat(beams).hasSizeGreaterThan(2).doesNotHaveDuplicates();
    }

    private static SolveOptions work(long limit) {
        return SolveOptions.defaults().withWorkLimit(limit);
    }

    private static Incumbent poor(Problem problem, long seed) {
        Incumbent incumbent = new Incumbent(problem, 0, solution -> {});
        incumbent.offer("poor", SmallInstances.shuffled(problem.instance, seed));
        return incumbent;
    }

    private static Prices firstPrices(Problem problem, Incumbent incumbent) {
        return new Relaxation(problem, Grid.exact(problem), incumbent).next(SmallInstances.unlimited());
    }
}
