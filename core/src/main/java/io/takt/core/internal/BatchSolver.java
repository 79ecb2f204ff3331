package io.takt.core.internal;

import io.takt.core.Instance;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import java.util.List;

/** A solver that begins each solve with work which is cheaper for many instances at once. */
public interface BatchSolver extends Solver {
    /**
     * Does that work now, and returns a solver for each instance. One that is not this very solver holds all that it
     * needs, and is good for its own instance alone.
     *
     * @param options what each solve will have
     */
    List<Solver> readTogether(List<Instance> instances, SolveOptions options);
}
