package io.takt.benchmarks.optaplanner;

import java.util.ArrayList;
import java.util.List;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.lookup.PlanningId;
import org.optaplanner.core.api.domain.variable.PlanningListVariable;

/** The one planning entity: its list variable is the order of work. */
@PlanningEntity
public final class Machine {
    @PlanningId
    @SuppressWarnings({"UnusedVariable", "FieldCanBeFinal"}) // Read, and cloned, by OptaPlanner's move threads.
    private Integer id = 0;

    @PlanningListVariable
    @SuppressWarnings("FieldCanBeFinal") // OptaPlanner sets it when it clones.
    private List<Task> tasks = new ArrayList<>();

    List<Task> tasks() {
        return tasks;
    }
}
