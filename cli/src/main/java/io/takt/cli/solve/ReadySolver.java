package io.takt.cli.solve;

import io.takt.core.DispatchRule;
import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import io.takt.core.search.Search;
import java.util.Optional;

/** A method's solver, loaded and warmed up, so that none of a time limit goes on starting. */
public final class ReadySolver implements Solver, AutoCloseable {
    private final Solver solver;

    private ReadySolver(Solver solver) {
        this.solver = solver;
    }

    public static ReadySolver load(Method method) {
        return switch (method) {
            case RULE -> new ReadySolver(new DispatchRule());
            case SEARCH, AUTO -> new ReadySolver(new Search());
            default -> throw new InvalidInputException("method " + method + " is not in this build");
        };
    }

    /** Empty for a method that does not use the network. */
    public Optional<String> modelVersion() {
        return Optional.empty();
    }

    @Override
    public Solution solve(Instance instance, SolveOptions options) {
        return solver.solve(instance, options);
    }

    @Override
    public void close() {}
}
