package io.takt.cli.bench;

import io.takt.core.Solver;

/**
 * Another solver for {@code takt bench} to compare with, found through {@link java.util.ServiceLoader}. It should use
 * the options' time limit, threads and seed, and their start if they have one.
 */
public interface Rival extends Solver {
    /** What {@code --solvers} calls it. */
    String name();
}
