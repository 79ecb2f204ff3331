package io.takt.cli.stack.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.takt.cli.stack.internal.ClockScale.Extent;
import io.takt.core.Curve;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.StandardCost;
import io.takt.core.generate.PaperCase;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ClockScaleTest {
    private static final Instant ZERO = Instant.parse("2000-01-01T00:00:00Z");

    @Test
    void ordinaryNumbersReachTheSolverUnchanged() {
        Instance instance = PaperCase.of(12).generate(1000, 1);

        assertThat(onClock(instance, ClockScale.fitting(Extent.of(instance)))).isEqualTo(instance);
    }

    @Property(seed = "1", tries = 300)
    void decimalsOfAnyMagnitudeKeepTheirCosts(@ForAll long seed, @ForAll @IntRange(min = -15, max = 15) int magnitude) {
        Random random = new Random(seed);
        Instance instance = instance(random, () -> Double.parseDouble(1 + random.nextInt(99_999) + "e" + magnitude));
        ClockScale scale = ClockScale.fitting(Extent.of(instance));
        double cost = Schedule.asListed(instance).cost();

        assertThat(scale.isExact(Extent.of(instance))).isTrue();
        assertThat(scale.fileCost(Schedule.asListed(onClock(instance, scale)).cost()))
                .isCloseTo(cost, within(1e-11 * cost));
    }

    @Property(seed = "2", tries = 300)
    void numbersTooFineForTheClockNeverCostMoreThere(@ForAll long seed) {
        Random random = new Random(seed);
        Instance instance = instance(random, () -> 0.01 + random.nextDouble());
        ClockScale scale = ClockScale.fitting(Extent.of(instance));
        double cost = Schedule.asListed(instance).cost();

        assertThat(scale.keepsBounds(instance)).isTrue();
        assertThat(scale.fileCost(Schedule.asListed(onClock(instance, scale)).cost()))
                .isBetween(cost * (1 - 1e-8), cost);
    }

    @Test
    void datesFarOutsideTheHorizonStillFit() {
        Curve distant = new Curve(List.of(new Curve.Point(0, 0), new Curve.Point(1e12, 2e12)));
        Instance instance = Instance.of(
                new Job("never due", 2, 0, StandardCost.tardiness(1e18, 5).withCurve(distant)),
                new Job("long overdue", 3, 0, StandardCost.tardiness(-1e9, 1)));
        ClockScale scale = ClockScale.fitting(Extent.of(instance));

        assertThat(Schedule.asListed(onClock(instance, scale)).cost()).isCloseTo(1e9 + 9, within(1e-4));
    }

    @Test
    void aJobShorterThanAMillisecondVoidsTheBound() {
        Instance instance = Instance.of(
                new Job("tiny", 1e-6, 0, StandardCost.completion(1)),
                new Job("huge", 9e6, 0, StandardCost.completion(1)));

        assertThat(ClockScale.fitting(Extent.of(instance)).keepsBounds(instance))
                .isFalse();
    }

    private static Instance instance(Random random, DoubleSupplier time) {
        return Instance.of(IntStream.range(0, 8)
                .mapToObj(index -> new Job(
                        "j" + index,
                        time.getAsDouble(),
                        time.getAsDouble(),
                        StandardCost.tardiness(time.getAsDouble(), random.nextInt(10))
                                .withCompletion(random.nextDouble(), 0.5 * (1 + random.nextInt(6)))
                                .withLateFee(random.nextInt(3))))
                .toList());
    }

    private static Instance onClock(Instance instance, ClockScale scale) {
        return Instance.of(instance.jobs().stream()
                .map(job -> scale.terms(job, ZERO).toJob(job.id(), ZERO, ClockScale.WEIGHT_UNIT))
                .toList());
    }
}
