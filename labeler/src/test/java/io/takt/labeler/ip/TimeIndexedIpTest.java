package io.takt.labeler.ip;

import static io.takt.labeler.SmallInstances.PLENTY;
import static io.takt.labeler.SmallInstances.bruteForce;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.SolveOptions;
import io.takt.core.StandardCost;
import io.takt.core.generate.PaperCase;
import io.takt.core.search.StartTimes;
import io.takt.labeler.SmallInstances;
import io.takt.labeler.Source;
import io.takt.labeler.ip.TimeIndexedIp.Outcome;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeIndexedIpTest {
    private static final String SOURCES = "io.takt.labeler.SmallInstances#sources";

    /** What is known when time is free of charge: only that each job costs at least what it does at its release. */
    private record Unpriced(Instance instance) implements ReducedCosts {
        @Override
        public double lowerBound() {
            return instance.jobs().stream()
                    .mapToDouble(job -> cost(job, job.release()))
                    .sum();
        }

        @Override
        public int[] within(int index, double slack) {
            Job job = instance.job(index);
            return IntStream.rangeClosed((int) job.release(), (int) (instance.horizon() - job.duration()))
                    .filter(start -> cost(job, start) - cost(job, job.release()) <= slack)
                    .toArray();
        }

        private static double cost(Job job, double start) {
            return job.cost().at(start + job.duration());
        }
    }

    @ParameterizedTest
    @MethodSource(SOURCES)
    void provesTheOptimumFromAPoorStart(Source source) {
        for (Instance instance : SmallInstances.of(source, 2)) {
            assertProven(TimeIndexedIp.solve(Schedule.asListed(instance), new Unpriced(instance), 0, plenty()));
        }
    }

    @ParameterizedTest
    @MethodSource(SOURCES)
    void theSearchsReducedCostsRuleOutNoOptimum(Source source) {
        for (Instance instance : SmallInstances.of(source, 2)) {
            Schedule poor = Schedule.asListed(instance);
            StartTimes startTimes =
                    StartTimes.price(instance, poor, SolveOptions.defaults().withWorkLimit(1_000_000));

            assertProven(TimeIndexedIp.solve(poor, ReducedCosts.of(startTimes), 0, plenty()));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e12})
    void provesTheOptimumInAnyUnitOfCost(double unit) {
        Instance instance = Instance.of(PaperCase.of(9).generate(7, 5, 4).jobs().stream()
                .map(job -> new Job(
                        job.id(),
                        job.duration(),
                        job.release(),
                        StandardCost.completion(unit * job.cost().at(1))))
                .toList());

        assertProven(TimeIndexedIp.solve(Schedule.asListed(instance), new Unpriced(instance), 0, plenty()));
    }

    @Test
    void widensAModelThatBeganTooNarrow() {
        Instance instance = PaperCase.of(9).generate(6, 110, 2);
        long size = instance.jobs().stream()
                .mapToLong(job -> (long) (job.duration() * (instance.horizon() - job.duration() - job.release())))
                .sum();
        assertThat(size).isGreaterThan(TimeIndexedIp.FIRST_SIZE);

        assertProven(TimeIndexedIp.solve(Schedule.asListed(instance), new Unpriced(instance), 0, plenty()));
    }

    @ParameterizedTest
    @MethodSource(SOURCES)
    void stopsAtTheTargetGapWithAValidBound(Source source) {
        for (Instance instance : SmallInstances.of(source, 2)) {
            Outcome outcome = TimeIndexedIp.solve(Schedule.asListed(instance), new Unpriced(instance), 0.3, plenty());

            assertThat(outcome.lowerBound())
                    .isLessThanOrEqualTo(bruteForce(instance).cost() * (1 + 1e-9));
            assertThat(outcome.schedule().cost()).isLessThanOrEqualTo(1.3 * outcome.lowerBound());
        }
    }

    @Test
    void keepsTheIncumbentAndClaimsNothingWhenStopped() {
        Instance instance = PaperCase.of(12).generate(30, 5, 1);
        Schedule poor = Schedule.asListed(instance);
        Deadline stopped = Deadline.startingNow(SolveOptions.within(PLENTY).withStop(() -> true));

        assertThat(TimeIndexedIp.solve(poor, new Unpriced(instance), 0, stopped))
                .isEqualTo(new Outcome(poor, new Unpriced(instance).lowerBound()));
    }

    private static Deadline plenty() {
        return Deadline.startingNow(SolveOptions.within(PLENTY));
    }

    private static void assertProven(Outcome outcome) {
        double optimum = bruteForce(outcome.schedule().instance()).cost();
        assertThat(outcome.schedule().cost()).isCloseTo(optimum, within(1e-9 * optimum));
        assertThat(outcome.lowerBound()).isEqualTo(outcome.schedule().cost());
    }
}
