package io.takt.cli.stack.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Quality;
import io.takt.schemas.events.Step;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class QuoteTargetTest {
    private static final Plan NORTH = plan("north", "Saw", "Mill 1");
    private static final Plan SOUTH = plan("south", "Saw", "Lathe");
    private static final Plan PRESS = plan("press");

    @Test
    void takesTheOnlyShopThatHasAMachineForEveryStep() {
        List<Set<String>> steps = List.of(Set.of("Saw"), Set.of("Mill 1", "Mill 2"), Set.of(Step.NO_MACHINE));
        assertThat(QuoteTarget.among(List.of(NORTH, SOUTH, PRESS), steps, Optional.empty()))
                .isEqualTo(NORTH);
    }

    @Test
    void anOrderThatNamesNoMachineGoesToTheOnlyLoneOne() {
        assertThat(QuoteTarget.among(List.of(NORTH, PRESS), List.of(Set.of("default")), Optional.empty()))
                .isEqualTo(PRESS);
    }

    @Test
    void aNamedLoneMachineComesBeforeAShopsMachineOfThatName() {
        Plan saw = plan("Saw");
        assertThat(QuoteTarget.among(List.of(NORTH, saw), List.of(Set.of("Saw")), Optional.of("Saw")))
                .isEqualTo(saw);
    }

    @Test
    void neverGuesses() {
        assertThatThrownBy(() -> QuoteTarget.among(List.of(NORTH, SOUTH), List.of(Set.of("Saw")), Optional.empty()))
                .hasMessageContaining("fits each of north, south; name one");
        assertThatThrownBy(() -> QuoteTarget.among(List.of(NORTH, PRESS), List.of(Set.of("Oven")), Optional.empty()))
                .hasMessageContaining("none of north, press has the order's machines, Oven");
    }

    private static Plan plan(String name, String... machines) {
        List<Plan.Machine> all = Stream.of(machines)
                .map(each -> new Plan.Machine(each, false, null, List.of()))
                .toList();
        return new Plan(name, 1, true, Instant.EPOCH, 0, Quality.RULE, false, List.of(), List.of(), all, List.of());
    }
}
