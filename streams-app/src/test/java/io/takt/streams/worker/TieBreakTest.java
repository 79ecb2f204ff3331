package io.takt.streams.worker;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import io.takt.core.StandardCost;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class TieBreakTest {
    @Test
    void fillsIdleTimeAndPutsTheTighterJobFirstWhenThatIsFree() {
        assertThat(order(job("later", 5, 30, 100), job("loose", 5, 0, 90), job("tight", 5, 0, 12)))
                .containsExactly(2, 1, 0);
    }

    @Test
    void keepsIdleTimeThatPays() {
        assertThat(order(job("rush", 1, 1, 2), job("long", 10, 0, 100))).containsExactly(0, 1);
    }

    private static Job job(String id, double duration, double release, double due) {
        return new Job(id, duration, release, StandardCost.tardiness(due, 1));
    }

    private static int[] order(Job... jobs) {
        Schedule listed = Schedule.asListed(Instance.of(jobs));
        return TieBreak.apply(new Solution(listed, OptionalDouble.empty(), List.of(), Duration.ZERO))
                .schedule()
                .order();
    }
}
