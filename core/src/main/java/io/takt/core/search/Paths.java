package io.takt.core.search;

import io.takt.core.internal.Budget;

/** Paths along time that may skip or repeat jobs. A job earns its value each time that it runs. */
interface Paths {
    /** Returns the shortest path's cost less its earnings, and counts how often it runs each job. */
    double solve(double[] value, int[] runs, Budget budget);
}
