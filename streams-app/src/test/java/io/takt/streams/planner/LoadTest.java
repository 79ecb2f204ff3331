package io.takt.streams.planner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class LoadTest {
    private final AtomicLong nanos = new AtomicLong();
    private final Load load = new Load(1, 4, 1, nanos::get);

    @Test
    void stretchesWindowsUntilPlanningKeepsToItsShareAndRelaxesAfterwards() {
        for (int second = 0; second < 5; second++) {
            spendOfOneSecond(Math.min(1, 2 / load.stretch()));
        }
        assertThat(load.stretch()).isBetween(3.9, 4.1);

        for (int second = 0; second < 5; second++) {
            spendOfOneSecond(0.01);
        }
        assertThat(load.stretch()).isEqualTo(1);
    }

    @Test
    void answersLengthenWindowsOnlyWhenTooLittleTimeIsLeft() {
        load.answering(() -> nanos.addAndGet(600_000_000));
        nanos.addAndGet(-600_000_000);
        spendOfOneSecond(0.25);
        assertThat(load.stretch()).isEqualTo(1);

        load.answering(() -> nanos.addAndGet(800_000_000));
        nanos.addAndGet(-800_000_000);
        spendOfOneSecond(0.2);
        assertThat(load.stretch()).isBetween(1.99, 2.01);
    }

    @Test
    void stretchesNothingOnceEventsStop() {
        spendOfOneSecond(1);
        assertThat(load.stretch()).isEqualTo(2);
        nanos.addAndGet(1_000_000_000);
        assertThat(load.stretch()).isEqualTo(1);
    }

    @Test
    void twoFullPlannersFitInOne() {
        Load half = new Load(1000, 4, 1, nanos::get);
        half.holdShards(2);
        half.hold(1, 1, 499);
        assertThat(half.isFull()).isFalse();
        half.hold(0, 1, 1);
        assertThat(half.isFull()).isTrue();

        half.holdShards(2);
        half.hold(1, 1, 499);
        assertThat(half.isFull()).isFalse();
    }

    private void spendOfOneSecond(double share) {
        nanos.addAndGet((long) ((1 - share) * 1e9));
        load.planning(() -> nanos.addAndGet((long) (share * 1e9)));
        load.applying(() -> {});
    }
}
