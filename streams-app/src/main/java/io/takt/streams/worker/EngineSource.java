package io.takt.streams.worker;

import java.util.function.Consumer;

/** Lends the worker an engine for each solve, so that a new model can take over between two. */
@FunctionalInterface
public interface EngineSource {
    /** Calls {@code solve} once, on this thread. The engine must stay usable until it returns. */
    void lend(Consumer<Engine> solve);
}
