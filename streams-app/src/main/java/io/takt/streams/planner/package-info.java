/** The planner: a thin Kafka Streams shell around its rules. */
@NullMarked
package io.takt.streams.planner;

import org.jspecify.annotations.NullMarked;
