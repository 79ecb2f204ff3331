package io.takt.core;

/** Finds a cheap order of work for one machine. */
@FunctionalInterface
public interface Solver {
    Solution solve(Instance instance, SolveOptions options);
}
