package io.takt.core;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A schedule, and what is known of its quality.
 *
 * @param lowerBound no schedule costs less; empty if the method proves nothing
 * @param stages what each stage of the solver contributed, in order
 */
public record Solution(Schedule schedule, OptionalDouble lowerBound, List<Stage> stages, Duration elapsed) {
    /** The cost of the best schedule that a stage found, and when it did. */
    public record Stage(String name, double cost, Duration elapsed) {}

    public Solution {
        stages = List.copyOf(stages);
    }

    public double cost() {
        return schedule.cost();
    }

    /** Whether the bound proves that no schedule is cheaper. */
    public boolean optimal() {
        return lowerBound.isPresent() && lowerBound.getAsDouble() >= cost();
    }

    /** The most that the cost can be above optimal, as a share of the bound; empty unless the bound is above zero or met. */
    public OptionalDouble gap() {
        if (optimal()) {
            return OptionalDouble.of(0);
        }
        double bound = lowerBound.orElse(0);
        return bound > 0 ? OptionalDouble.of((cost() - bound) / bound) : OptionalDouble.empty();
    }
}
