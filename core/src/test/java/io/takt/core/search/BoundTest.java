package io.takt.core.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.takt.core.Curve;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.Slot;
import io.takt.core.SolveOptions;
import io.takt.core.StandardCost;
import io.takt.core.generate.PaperCase;
import io.takt.core.internal.Budget;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each source of a lower bound on its own, from a poor incumbent, where a wrong bound cannot hide behind the cost. */
class BoundTest {
    private static final SolveOptions ENOUGH = SolveOptions.defaults().withWorkLimit(2_000_000_000);

    @Property(tries = 400, seed = "1")
    void noPricesAndNoBeamProveMoreThanTheOptimum(@ForAll long seed) {
        Instance instance = SmallInstances.any(seed, 8);
        double limit = SmallInstances.optimum(instance).cost() + SmallInstances.rounding(instance);
        Problem problem = new Problem(instance);
        Budget budget = SmallInstances.unlimited();
        int[] poor = SmallInstances.shuffled(instance, seed);
        Incumbent incumbent = new Incumbent(problem, 0, solution -> {});
        incumbent.offer("poor", poor);
        Relaxation relaxation = new Relaxation(problem, Grid.affordable(problem, budget), incumbent);
        for (int round = 0; round < 4; round++) {
            Prices prices = relaxation.next(budget);
            assertThat(prices.bound()).isLessThanOrEqualTo(limit);
            assertThat(new Beam(problem, prices, poor, 1 + 3 * round)
                            .run(budget)
                            .bound())
                    .isLessThanOrEqualTo(limit);
        }
    }

    @Property(tries = 400, seed = "2")
    void underAnyCurveNoStartBeatsItsProfile(@ForAll long seed) {
        Instance instance = SmallInstances.any(seed, 8);
        Problem problem = new Problem(instance);
        Random random = new Random(seed);
        int cells = 1 + random.nextInt(random.nextBoolean() ? 200 : 6000);
        Grid grid = new Grid(problem.earliestEnd / cells, cells, false, 1 + random.nextInt(8));
        double[] paid = new double[cells + 1];
        double scale = 1e11 * SmallInstances.rounding(instance) / cells;
        for (int cell = 0; cell < cells; cell++) {
            paid[cell + 1] = paid[cell] + scale * Math.pow(random.nextDouble(), 4);
        }
        int[] order = SmallInstances.shuffled(instance, seed);

        Prices prices = Appraiser.appraise(
                problem,
                new PriceCurve(grid, paid),
                order,
                new double[problem.size],
                scale,
                SmallInstances.unlimited());

        for (int probe = 0; probe < 200; probe++) {
            int job = random.nextInt(problem.size);
            double start = problem.start(job, random.nextDouble() * (problem.horizon - problem.duration[job]));
            Profile profile = prices.profiles()[job];
            assertThat(prices.regret(problem, job, start) + SmallInstances.rounding(instance))
                    .isGreaterThanOrEqualTo(profile.regret[profile.stepOf(grid.blockOf(start), 0)]);
        }
    }

    @Property(tries = 200, seed = "4")
    void sampledBlocksNeverOverstateRegret(@ForAll long seed) {
        Instance instance = SmallInstances.whole(seed, 6);
        Problem problem = new Problem(instance);
        Grid grid = Grid.exact(problem);
        Transport transport = new Transport(problem, SmallInstances.shuffled(instance, seed), 16);
        transport.solve(SmallInstances.unlimited());

        Prices prices = Appraiser.appraise(
                problem,
                transport.curve(grid),
                transport.order(),
                new double[problem.size],
                Double.MAX_VALUE,
                SmallInstances.unlimited());

        for (int job = 0; job < problem.size; job++) {
            Profile profile = prices.profiles()[job];
            double least = Double.POSITIVE_INFINITY;
            for (double start = problem.release[job];
                    start + problem.duration[job] <= problem.horizon;
                    start += grid.step()) {
                least = Math.min(
                        least,
                        prices.regret(problem, job, start) - profile.regret[profile.stepOf(grid.blockOf(start), 0)]);
            }
            assertThat(least).isGreaterThanOrEqualTo(-SmallInstances.rounding(instance));
        }
    }

    @Property(tries = 150, seed = "3")
    void reducedCostsNeverRuleOutTheOptimum(@ForAll long seed) {
        Instance instance = SmallInstances.whole(seed, 7);
        Schedule optimum = SmallInstances.optimum(instance);

        StartTimes starts = StartTimes.price(instance, Schedule.asListed(instance), ENOUGH.withWorkLimit(5_000_000));

        for (Slot slot : optimum.slots()) {
            int job = instance.jobs().indexOf(slot.job());
            assertThat(starts.within(job, optimum.cost() - starts.lowerBound())).contains((int) slot.start());
        }
    }

    @Example
    void aStepInACostIsNotChargedForRounding() {
        Curve stepAtThreeTenths = new Curve(List.of(new Curve.Point(0.3, 0), new Curve.Point(0.3, 100)));
        Problem problem = new Problem(
                Instance.of(new Job("step", 0.3, 0, stepAtThreeTenths), new Job("free", 0.1, 0, StandardCost.FREE)));
        Grid grid = Grid.exact(problem);
        PriceCurve free = new PriceCurve(grid, new double[grid.cells() + 1]);

        Prices prices =
                Appraiser.appraise(problem, free, new int[] {1, 0}, new double[2], 0, SmallInstances.unlimited());

        assertThat(prices.bound()).isLessThanOrEqualTo(0);
    }

    @Example
    void reducedCostsRuleOutMostStarts() {
        Instance instance = PaperCase.of(2).generate(100, 5, 1);
        Schedule good =
                new Search().solve(instance, ENOUGH.withWorkLimit(50_000_000)).schedule();
        StartTimes starts = StartTimes.price(instance, good, ENOUGH);
        int kept = 0;
        for (int job = 0; job < instance.size(); job++) {
            kept += starts.within(job, good.cost() - starts.lowerBound()).length;
        }
        assertThat((double) kept).isLessThan(0.3 * instance.size() * instance.horizon());
    }

    @Example
    void reducedCostsNeedWholeTimes() {
        Instance instance = Instance.of(new Job("a", 1.5, 0, StandardCost.FREE));
        assertThatThrownBy(() -> StartTimes.price(instance, Schedule.asListed(instance), ENOUGH))
                .hasMessageContaining("whole durations");
    }
}
