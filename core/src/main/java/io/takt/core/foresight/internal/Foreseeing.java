package io.takt.core.foresight.internal;

import io.takt.core.Instance;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import io.takt.core.search.Search;

/** A solver whose plans a worker follows up with {@link Foresight}, where there is traffic to expect. */
public interface Foreseeing extends Solver {
    ForesightHead head();

    /** Foresight behind the search alone, which needs no PyTorch. */
    record AfterSearch(ForesightHead head) implements Foreseeing {
        @Override
        public Solution solve(Instance instance, SolveOptions options) {
            return new Search().solve(instance, options);
        }
    }
}
