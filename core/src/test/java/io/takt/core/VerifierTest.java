package io.takt.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class VerifierTest {
    private static final Job A = new Job("a", 2, 0, StandardCost.completion(1));
    private static final Job B = new Job("b", 3, 1, StandardCost.tardiness(4, 10));
    private static final Instance INSTANCE = Instance.of(A, B);

    @Test
    void aScheduleRunsEachJobAsEarlyAsItsOrderAllows() {
        Schedule schedule = Schedule.of(INSTANCE, 1, 0);
        assertThat(schedule.slots()).containsExactly(new Slot(B, 1, 4, 0), new Slot(A, 4, 6, 6));
        assertThat(schedule.cost()).isEqualTo(6);
    }

    @Test
    void namesEachFault() {
        Slot first = new Slot(A, 0, 2, 2);
        assertRefused("job b is missing", first);
        assertRefused("runs twice", first, first);
        assertRefused("before its release", new Slot(B, 0, 3, 0));
        assertRefused("overlaps", first, new Slot(B, 1, 4, 0));
        assertRefused("wrong length", first, new Slot(B, 2, 4, 0));
        assertRefused("wrong cost", first, new Slot(B, 2, 5, 0));
    }

    private static void assertRefused(String fault, Slot... slots) {
        assertThatThrownBy(() -> Verifier.verify(INSTANCE, List.of(slots)))
                .isInstanceOf(InvalidScheduleException.class)
                .hasMessageContaining(fault);
    }
}
