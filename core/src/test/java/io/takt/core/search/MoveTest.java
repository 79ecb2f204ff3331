package io.takt.core.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.takt.core.Instance;
import io.takt.core.Schedule;
import io.takt.core.generate.PaperCase;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MoveTest {
    @Property(tries = 300, seed = "1")
    void thePredictedChangeIsTheRecomputedOne(@ForAll long seed, @ForAll Move move) {
        Instance instance = SmallInstances.any(seed, 20);
        double rounding = SmallInstances.rounding(instance);
        Sequence sequence = new Sequence(new Problem(instance));
        sequence.load(SmallInstances.shuffled(instance, seed));
        Random random = new Random(seed);
        for (int step = 0; step < 20; step++) {
            int last = 1 + random.nextInt(instance.size() - 1);
            int first = random.nextInt(last);
            Schedule before = Schedule.of(instance, sequence.order);
            double predicted = sequence.predict(move, first, last);

            sequence.apply(move, first, last);

            Schedule after = Schedule.of(instance, sequence.order);
            assertThat(sequence.total()).isCloseTo(after.cost(), within(rounding));
            if (Double.isFinite(predicted)) {
                assertThat(predicted).isCloseTo(costUpTo(after, last) - costUpTo(before, last), within(rounding));
                assertThat(after.cost()).isLessThanOrEqualTo(before.cost() + predicted + rounding);
            } else {
                assertThat(after.slots().get(last + 1).start())
                        .isGreaterThan(before.slots().get(last + 1).start());
            }
        }
    }

    @Property(tries = 50, seed = "2")
    void dynasearchLeavesNoImprovingMoveOnConvexCosts(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int number) {
        Instance instance = PaperCase.of(number).generate(40, seed);
        Sequence sequence = new Sequence(new Problem(instance));
        sequence.load(SmallInstances.shuffled(instance, seed));

        new Dynasearch(sequence).descend(0, 39, 39, SmallInstances.unlimited());

        for (Move move : Move.values()) {
            for (int last = 1; last < 40; last++) {
                for (int first = 0; first < last; first++) {
                    assertThat(sequence.predict(move, first, last)).isGreaterThan(-1e-4);
                }
            }
        }
    }

    @Property(tries = 100, seed = "3")
    void shakingNeverEndsWorse(@ForAll long seed) {
        Instance instance = SmallInstances.any(seed, 150);
        LocalSearch search = new LocalSearch(new Problem(instance), new SplittableRandom(seed));
        int[] start = search.polish(SmallInstances.shuffled(instance, seed), SmallInstances.unlimited());

        int[] shaken = search.shake(start, 1_000_000, SmallInstances.unlimited());

        assertThat(Schedule.of(instance, shaken).cost())
                .isLessThanOrEqualTo(Schedule.of(instance, start).cost() + SmallInstances.rounding(instance));
    }

    private static double costUpTo(Schedule schedule, int last) {
        return schedule.slots().stream()
                .limit(last + 1L)
                .mapToDouble(slot -> slot.cost())
                .sum();
    }
}
