package io.takt.umsnn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.generate.PaperCase;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SurrogateTest {
    private static final double STEP = 1e-6;

    @Property(seed = "1", tries = 100)
    void equalsTheExactLayerAsSharpnessGrows(
            @ForAll @IntRange(min = 1, max = 17) int number,
            @ForAll @IntRange(min = 1, max = 40) int size,
            @ForAll long seed) {
        Instance instance = PaperCase.of(number).generate(size, seed);
        Jobs jobs = new Jobs(instance);
        double[] keys = keys(size, seed);
        int[] order = Ranks.ascending(keys);
        int[] busy = Sequencer.withoutIdling(jobs, order);

        assertThat(Surrogate.strict(jobs, order, keys, 1e9).cost())
                .isCloseTo(Schedule.of(instance, order).cost(), withinPercentage(1e-9));
        assertThat(Surrogate.withoutIdling(jobs, busy, keys, 1e9).cost())
                .isCloseTo(Schedule.of(instance, busy).cost(), withinPercentage(1e-9));
    }

    @Property(seed = "2", tries = 100)
    void agreesWithThePapersEquationsOverAllPairs(@ForAll @IntRange(min = 1, max = 17) int number, @ForAll long seed) {
        Instance instance = PaperCase.of(number).generate(150, seed);
        double[] keys = keys(instance.size(), seed);

        assertThat(Surrogate.strict(new Jobs(instance), Ranks.ascending(keys), keys, 0.5)
                        .cost())
                .isCloseTo(overAllPairs(instance, keys, 0.5), withinPercentage(0.01));
    }

    @Property(seed = "3", tries = 100)
    void gradientMatchesFiniteDifferences(
            @ForAll @IntRange(min = 1, max = 17) int number, @ForAll boolean strict, @ForAll long seed) {
        Jobs jobs = new Jobs(PaperCase.of(number).generate(30, seed));
        double[] keys = keys(jobs.size, seed);
        int[] order = strict ? Ranks.ascending(keys) : Sequencer.withoutIdling(jobs, Ranks.ascending(keys));
        Function<double[], Surrogate> surrogate =
                at -> strict ? Surrogate.strict(jobs, order, at, 1) : Surrogate.withoutIdling(jobs, order, at, 1);

        double[] gradient = surrogate.apply(keys).gradient(STEP);

        double largest = Arrays.stream(gradient).map(Math::abs).max().orElseThrow();
        assertThat(largest).isPositive();
        for (int job = 0; job < jobs.size; job++) {
            assertThat(gradient[job])
                    .isCloseTo(slope(at -> surrogate.apply(at).cost(), keys, job), within(1e-4 * largest));
        }
    }

    private static double[] keys(int size, long seed) {
        return new SplittableRandom(seed).doubles(size, 0, size / 2.0).toArray();
    }

    private static double slope(ToDoubleFunction<double[]> function, double[] at, int index) {
        double[] above = at.clone();
        double[] below = at.clone();
        above[index] += STEP;
        below[index] -= STEP;
        return (function.applyAsDouble(above) - function.applyAsDouble(below)) / (2 * STEP);
    }

    /** Equations 23, 26 and 27, with time counted from the first release. */
    private static double overAllPairs(Instance instance, double[] keys, double sharpness) {
        int size = instance.size();
        double first = instance.jobs().stream().mapToDouble(Job::release).min().orElseThrow();
        double[][] after = new double[size][size];
        double[] packed = new double[size];
        for (int job = 0; job < size; job++) {
            packed[job] = first;
            for (int other = 0; other < size; other++) {
                after[job][other] = other == job ? 1 : 1 / (1 + Math.exp(-sharpness * (keys[job] - keys[other])));
                packed[job] += other == job
                        ? 0
                        : after[job][other] * instance.job(other).duration();
            }
        }
        double cost = 0;
        for (int job = 0; job < size; job++) {
            double[] row = after[job];
            double delay = IntStream.range(0, size)
                    .mapToDouble(other -> row[other] * (instance.job(other).release() - packed[other]))
                    .reduce(0, Math::max);
            cost += instance.job(job)
                    .cost()
                    .at(packed[job] + delay + instance.job(job).duration());
        }
        return cost;
    }
}
