package io.takt.streams.worker;

import io.takt.core.Solver;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A solver, and the names that its plans carry. As a source, it always lends itself. */
public record Engine(Solver solver, String method, @Nullable String modelVersion) implements EngineSource {
    @Override
    public void lend(Consumer<Engine> solve) {
        solve.accept(this);
    }
}
