package io.takt.benchmarks.timefold;

import static java.util.Objects.requireNonNull;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.variable.InverseRelationShadowVariable;
import ai.timefold.solver.core.api.domain.variable.PreviousElementShadowVariable;
import ai.timefold.solver.core.api.domain.variable.ShadowSources;
import ai.timefold.solver.core.api.domain.variable.ShadowVariable;
import ai.timefold.solver.core.api.domain.variable.ShadowVariablesInconsistent;
import io.takt.core.Cost;
import io.takt.core.StandardCost;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A job, whose end Timefold derives from the job before it on its machine and from its predecessors. */
@PlanningEntity
public final class Step {
    int index;
    int family;
    double release;
    Cost cost = StandardCost.FREE;
    List<Step> predecessors = new ArrayList<>();

    @InverseRelationShadowVariable(sourceVariableName = "steps")
    @Nullable
    Workstation station;

    @PreviousElementShadowVariable(sourceVariableName = "steps")
    @Nullable
    Step previous;

    @ShadowVariable(supplierName = "endSupplier")
    @Nullable
    Double end;

    /** Whether the orders make it wait for itself. */
    @ShadowVariablesInconsistent
    boolean inCircle;

    @ShadowSources({"station", "previous.end", "predecessors[].end"})
    public @Nullable Double endSupplier() {
        if (station == null || (previous != null && previous.end == null)) {
            return null;
        }
        double[][] changeovers = station.changeovers;
        double setUp = previous == null
                ? changeovers[changeovers.length - 1][family]
                : requireNonNull(previous.end) + changeovers[previous.family][family];
        double start = Math.max(release, setUp);
        for (Step earlier : predecessors) {
            if (earlier.end == null) {
                return null;
            }
            start = Math.max(start, earlier.end);
        }
        return start + station.durations[index];
    }
}
