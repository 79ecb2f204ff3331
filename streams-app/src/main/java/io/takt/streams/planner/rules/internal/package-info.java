/**
 * The planner's rules, free of Kafka and of clocks: from a machine's state and one input to its next state and a list
 * of effects. Public only for the planner and the commands; it may change in any release.
 */
@NullMarked
package io.takt.streams.planner.rules.internal;

import org.jspecify.annotations.NullMarked;
