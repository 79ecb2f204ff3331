/** OptaPlanner as a rival in {@code takt bench}. Its reflection needs these classes to be public. */
@NullMarked
package io.takt.benchmarks.optaplanner;

import org.jspecify.annotations.NullMarked;
