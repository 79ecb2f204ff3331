package io.takt.core.shop;

import io.takt.core.Bounded;
import io.takt.core.Solution;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A shop's schedule, and what is known of its quality.
 *
 * @param stages what each stage of the solver contributed, in order
 */
public record ShopSolution(
        ShopSchedule schedule, OptionalDouble lowerBound, List<Solution.Stage> stages, Duration elapsed)
        implements Bounded {
    public ShopSolution {
        stages = List.copyOf(stages);
    }

    @Override
    public double cost() {
        return schedule.cost();
    }
}
