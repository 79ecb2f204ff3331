package io.takt.benchmarks.optaplanner;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.domain.solution.PlanningEntityProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.solution.ProblemFactCollectionProperty;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.score.buildin.simplelong.SimpleLongScore;

/** The planning solution. OptaPlanner clones it field by field, so none is final. */
@PlanningSolution
public final class Shop {
    @ProblemFactCollectionProperty
    @ValueRangeProvider
    List<Task> tasks = new ArrayList<>();

    @PlanningEntityProperty
    Machine machine = new Machine();

    /** Scores are whole numbers: a cost counts this many points. */
    double pointsPerCost = 1;

    @PlanningScore
    @Nullable
    SimpleLongScore score;
}
