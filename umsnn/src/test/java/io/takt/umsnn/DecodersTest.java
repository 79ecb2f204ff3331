package io.takt.umsnn;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DecodersTest {
    private static final Jobs PAIR = new Jobs(Instance.of(job("a", 0, 1), job("b", 0, 1)));

    /** Job a is most likely first, but is expected after b. */
    private static final float[] TORN = {0.6f, 0, 0, 0, 0, 0, 0, 0.4f, 0, 0, 1, 0, 0, 0, 0, 0};

    @Test
    void greedyOrdersByTheLikeliestWindow() {
        assertThat(new Forecast(PAIR, TORN).likeliest().order()).containsExactly(0, 1);
    }

    @Test
    void theFeasibilityLayerOrdersByTheExpectedWindow() {
        assertThat(new Forecast(PAIR, TORN).expected().order()).containsExactly(1, 0);
    }

    @Test
    void drawsFollowTheChances() {
        Forecast forecast = new Forecast(PAIR, TORN);
        SplittableRandom random = new SplittableRandom(1);

        long first = IntStream.range(0, 2000)
                .filter(draw -> forecast.draw(random).order()[0] == 0)
                .count();

        assertThat(first).isBetween(1100L, 1350L);
    }

    @Test
    void theMachineWaitsForAJobOnlyIfThatIsCheaper() {
        double[] keys = {0, 1};
        Jobs worthWaiting = new Jobs(Instance.of(job("late", 1, 100), job("ready", 0, 1)));
        Jobs notWorthIt = new Jobs(Instance.of(job("late", 1, 1), job("ready", 0, 1)));

        assertThat(Sequencer.sequence(worthWaiting, keys).order()).containsExactly(0, 1);
        assertThat(Sequencer.sequence(notWorthIt, keys).order()).containsExactly(1, 0);
    }

    @Test
    void progressSkipsTheTimeInWhichNothingIsReleased() {
        Jobs jobs = new Jobs(Instance.of(job("today", 5, 1), job("next week", 1000, 1)));

        assertThat(jobs.timeAt(0.25)).isEqualTo(10);
        assertThat(jobs.timeAt(0.75)).isEqualTo(1005);
        assertThat(jobs.progressAt(500)).isEqualTo(0.5);
        assertThat(jobs.progressAt(1005)).isEqualTo(0.75);
    }

    private static Job job(String id, double release, double weight) {
        return new Job(id, 10, release, StandardCost.completion(weight));
    }
}
