/** CP-SAT as a rival on shops. */
@NullMarked
package io.takt.benchmarks.cpsat;

import org.jspecify.annotations.NullMarked;
