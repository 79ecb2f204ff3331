package io.takt.benchmarks.timefold;

import ai.timefold.solver.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import ai.timefold.solver.core.api.score.stream.Constraint;
import ai.timefold.solver.core.api.score.stream.ConstraintFactory;
import ai.timefold.solver.core.api.score.stream.ConstraintProvider;

/** No circles, and then the least cost. */
public final class ShopConstraints implements ConstraintProvider {
    /** Scores are whole numbers. */
    private static final double POINTS_PER_COST = 1000;

    @Override
    public Constraint[] defineConstraints(ConstraintFactory factory) {
        return new Constraint[] {
            factory.forEachUnfiltered(Step.class)
                    .filter(step -> step.inCircle)
                    .penalize(HardSoftLongScore.ONE_HARD)
                    .asConstraint("Circle"),
            factory.forEach(Step.class)
                    .filter(step -> points(step) > 0)
                    .penalizeLong(HardSoftLongScore.ONE_SOFT, ShopConstraints::points)
                    .asConstraint("Cost")
        };
    }

    private static long points(Step step) {
        return step.end == null ? 0 : Math.round(POINTS_PER_COST * step.cost.at(step.end));
    }
}
