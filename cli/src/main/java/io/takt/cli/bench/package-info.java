/** Benchmarks of quality against time: beside other solvers, and beside the paper. */
@NullMarked
package io.takt.cli.bench;

import org.jspecify.annotations.NullMarked;
