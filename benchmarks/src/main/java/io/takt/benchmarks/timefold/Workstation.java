package io.takt.benchmarks.timefold;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningListVariable;
import java.util.ArrayList;
import java.util.List;

/** A machine with its order of work. */
@PlanningEntity
public final class Workstation {
    String name = "";

    /** The steps that it can do. */
    @ValueRangeProvider
    List<Step> eligible = new ArrayList<>();

    @PlanningListVariable
    List<Step> steps = new ArrayList<>();

    /** By step: its duration here. */
    double[] durations = {};

    /** By family, with the machine's own last: the changeover to each family. */
    double[][] changeovers = {};
}
