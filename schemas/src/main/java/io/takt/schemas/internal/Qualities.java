package io.takt.schemas.internal;

import io.takt.core.Bounded;
import io.takt.core.Solution;
import io.takt.schemas.events.Quality;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Describes a solution for a worker's answer. */
public final class Qualities {
    public static final int MAX_STAGES = 100;

    private Qualities() {}

    /** Adds the cost of the jobs that cannot move to the bound and to each stage. */
    public static Quality of(
            Bounded solution,
            List<Solution.Stage> stages,
            Duration elapsed,
            double fixedCost,
            String method,
            @Nullable String modelVersion) {
        OptionalDouble bound = solution.lowerBound();
        return new Quality(
                method,
                modelVersion,
                bound.isPresent() ? OptionalDouble.of(fixedCost + bound.getAsDouble()) : bound,
                elapsed,
                stages.stream()
                        .limit(MAX_STAGES)
                        .map(stage -> new Solution.Stage(stage.name(), fixedCost + stage.cost(), stage.elapsed()))
                        .toList());
    }
}
