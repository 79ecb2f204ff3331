/** Solving and generating instances without Kafka. */
@NullMarked
package io.takt.cli.solve;

import org.jspecify.annotations.NullMarked;
