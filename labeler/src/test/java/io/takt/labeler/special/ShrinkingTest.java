package io.takt.labeler.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import io.takt.core.generate.PaperCase;
import org.junit.jupiter.api.Test;

class ShrinkingTest {
    @Test
    void thePapersWayDividesByTwentyAndRoundsUp() {
        Instance large = Instance.of(
                new Job("a", 100, 0, StandardCost.tardiness(41, 7)), new Job("b", 21, 60, StandardCost.completion(3)));

        assertThat(Shrinking.roundingUp(large, 5).jobs())
                .containsExactly(
                        new Job("a", 5, 0, StandardCost.tardiness(3, 7)),
                        new Job("b", 2, 3, StandardCost.completion(3)));
    }

    @Test
    void keepingTheLoadLeavesDueDatesAndReleasesAsTight() {
        Instance large = PaperCase.of(12).generate(300, 1);
        Instance small = Shrinking.keepingLoad(large, 5);

        for (int index = 0; index < large.size(); index++) {
            Job before = large.job(index);
            Job after = small.job(index);
            assertThat(after.duration()).isIn(1.0, 2.0, 3.0, 4.0, 5.0);
            assertThat(after.release() % 1).isZero();
            assertThat(after.release() / work(small)).isCloseTo(before.release() / work(large), within(0.001));
            assertThat(due(after) / work(small)).isCloseTo(due(before) / work(large), within(0.001));
        }
    }

    @Test
    void aSmallInstanceStaysAsItIs() {
        Instance small = PaperCase.of(17).generate(20, 3, 1);

        assertThat(Shrinking.keepingLoad(small, 5)).isSameAs(small);
        assertThat(Shrinking.roundingUp(small, 5)).isSameAs(small);
    }

    @Test
    void anyOtherCostBecomesACurveThatFollowsIt() {
        Instance large = Instance.of(new Job("a", 10, 0, Math::sqrt), new Job("b", 50, 0, StandardCost.FREE));

        Job shrunk = Shrinking.keepingLoad(large, 5).job(0);

        assertThat(shrunk.cost()).isInstanceOf(StandardCost.class);
        assertThat(shrunk.cost().at(3.6)).isCloseTo(6, within(0.01));
    }

    private static double work(Instance instance) {
        return instance.jobs().stream().mapToDouble(Job::duration).sum();
    }

    private static double due(Job job) {
        return ((StandardCost) job.cost()).due();
    }
}
