package io.takt.labeler.special;

import static io.takt.labeler.SmallInstances.bruteForce;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.Slot;
import io.takt.core.StandardCost;
import io.takt.core.generate.PaperCase;
import io.takt.labeler.SmallInstances;
import io.takt.labeler.Source;
import io.takt.schemas.examples.Example;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TheoremsTest {
    private static final String SOURCES = "io.takt.labeler.SmallInstances#sources";

    @ParameterizedTest
    @MethodSource(SOURCES)
    void aStretchedOptimumIsOptimal(Source source) {
        for (Instance instance : SmallInstances.of(source, 8)) {
            Example small = solved(instance);
            for (int alpha : new int[] {3, 20}) {
                Example large = Scaling.stretch(small, alpha);

                assertOptimal(large);
                assertThat(large.scale()).isEqualTo(alpha);
                assertThat(starts(large))
                        .isEqualTo(starts(small).stream()
                                .map(start -> start * alpha)
                                .toList());
            }
        }
    }

    @ParameterizedTest
    @MethodSource(SOURCES)
    void aTightenedOptimumIsOptimal(Source source) {
        Random random = new Random(1);
        int changed = 0;
        for (Instance instance : SmallInstances.of(source, 16)) {
            Example original = Scaling.stretch(solved(instance), random.nextInt(1, 21));
            Optional<Example> tightened = Augmentation.tighten(original, random);
            if (tightened.isPresent()) {
                changed++;
                assertOptimal(tightened.get());
                assertThat(tightened.get().instance()).isNotEqualTo(original.instance());
                assertThat(tightened.get().schedule().cost())
                        .isEqualTo(original.schedule().cost());
                assertThat(starts(tightened.get())).isEqualTo(starts(original));
            }
        }
        // Case 8 has neither releases nor due dates.
        assertThat(changed > 0).isEqualTo(!source.name().equals("case-8"));
    }

    @ParameterizedTest
    @MethodSource(SOURCES)
    void aBoundCarriesOverToCopiesOfAScheduleThatIsNotOptimal(Source source) {
        for (Instance instance : SmallInstances.of(source, 4)) {
            Example poor = new Example(
                    "f", "s", Schedule.asListed(instance), bruteForce(instance).cost(), 1, false);
            Example large = Scaling.stretch(poor, 20);
            Example copy = Augmentation.tighten(large, new Random(2)).orElse(large);

            assertThat(copy.lowerBound())
                    .isLessThanOrEqualTo(bruteForce(copy.instance()).cost() * (1 + 1e-12));
            assertThat(copy.gap().orElse(-1)).isCloseTo(poor.gap().orElse(-1), within(1e-9));
        }
    }

    @Test
    void weightsScaleAsInTableOne() {
        Job linear = new Job("a", 2, 1, StandardCost.tardiness(4, 7).withCompletion(3, 1));
        Job power = new Job("b", 2, 1, StandardCost.FREE.withCompletion(800, 2));

        assertThat(Scaling.stretch(solved(Instance.of(linear)), 20).instance().job(0))
                .isEqualTo(new Job("a", 40, 20, StandardCost.tardiness(80, 7).withCompletion(3, 1)));
        assertThat(Scaling.stretch(solved(Instance.of(power)), 20).instance().job(0))
                .isEqualTo(new Job("b", 40, 20, StandardCost.FREE.withCompletion(2, 2)));
    }

    @Test
    void halfOfTheReleasesWithRoomRise() {
        Schedule listed = Schedule.asListed(PaperCase.of(9).generate(200, 3));
        long waiting = listed.slots().stream()
                .filter(slot -> slot.start() > slot.job().release())
                .count();

        Instance tightened = Augmentation.tighten(new Example("f", "s", listed, 0, 1, false), new Random(3))
                .orElseThrow()
                .instance();

        assertThat(IntStream.range(0, 200)
                        .filter(job -> tightened.job(job).release()
                                > listed.instance().job(job).release()))
                .hasSize((int) (waiting + 1) / 2);
    }

    private static Example solved(Instance instance) {
        Schedule best = bruteForce(instance);
        return new Example("family", "source", best, best.cost(), 1, false);
    }

    private static List<Double> starts(Example example) {
        return example.schedule().slots().stream().map(Slot::start).toList();
    }

    private static void assertOptimal(Example example) {
        double optimum = bruteForce(example.instance()).cost();
        assertThat(example.schedule().cost()).isCloseTo(optimum, within(1e-12 * optimum));
        assertThat(example.optimal()).isTrue();
    }
}
