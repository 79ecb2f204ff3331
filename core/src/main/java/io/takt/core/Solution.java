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
public record Solution(Schedule schedule, OptionalDouble lowerBound, List<Stage> stages, Duration elapsed)
        implements Bounded {
    /** The cost of the best schedule that a stage found, and when it did. */
    public record Stage(String name, double cost, Duration elapsed) {}

    public Solution {
        stages = List.copyOf(stages);
    }

    @Override
    public double cost() {
        return schedule.cost();
    }
}
