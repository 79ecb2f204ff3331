/** Timefold as a rival on shops. */
@NullMarked
package io.takt.benchmarks.timefold;

import org.jspecify.annotations.NullMarked;
