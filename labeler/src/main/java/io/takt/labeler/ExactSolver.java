package io.takt.labeler;

import io.takt.core.Instance;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import io.takt.core.search.Search;

/** Solves an instance with whole times until it is proven, or certified within a target gap. */
final class ExactSolver implements Solver {

    @Override
    public Solution solve(Instance instance, SolveOptions options) {
        return new Search().solve(instance, options);
    }
}
