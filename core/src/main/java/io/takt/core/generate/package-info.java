/** Random instances, for benchmarks and training. */
@NullMarked
package io.takt.core.generate;

import org.jspecify.annotations.NullMarked;
