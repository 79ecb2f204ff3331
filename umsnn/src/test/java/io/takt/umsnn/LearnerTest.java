package io.takt.umsnn;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.DispatchRule;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.generate.PaperCase;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class LearnerTest {
    private static final Model START = Model.untrained(Preset.COMPACT, 1);
    private static final Instance INSTANCE = PaperCase.of(11).generate(60, 1);
    private static final Schedule LABEL = Schedule.of(INSTANCE, DispatchRule.order(INSTANCE));

    @Test
    void stepsLowerTheCrossEntropyOfACopyOfTheWeights() {
        try (Learner learner = new Learner(START, Device.CPU)) {
            double first = learner.learn(List.of(LABEL), 1e-3);
            double last = first;
            for (int step = 0; step < 60; step++) {
                last = learner.learn(List.of(LABEL), 1e-3);
            }

            assertThat(last).isLessThan(0.7 * first);
            assertThat(START.hasWeightsOf(Model.untrained(Preset.COMPACT, 1))).isTrue();
        }
    }

    @Test
    void aNanStepChangesNothingAndTrainingGoesOn() {
        AtomicBoolean broken = new AtomicBoolean();
        Schedule poisoned = Schedule.asListed(Instance.of(
                new Job("a", 1, 0, end -> broken.get() ? Double.NaN : end), new Job("b", 2, 0, end -> end)));
        broken.set(true);
        try (Learner learner = new Learner(START, Device.CPU);
                Learner spared = new Learner(START, Device.CPU)) {
            assertThat(learner.learn(List.of(poisoned), 1e-3)).isNaN();
            assertThat(learner.learn(List.of(LABEL), Double.POSITIVE_INFINITY)).isNaN();
            assertThat(learner.model().hasWeightsOf(START)).isTrue();

            assertThat(learner.learn(List.of(poisoned, LABEL), 1e-3)).isEqualTo(spared.learn(List.of(LABEL), 1e-3));
            assertThat(learner.model().hasWeightsOf(spared.model())).isTrue();
        }
    }
}
