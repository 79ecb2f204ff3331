/**
 * The planner's rules, free of Kafka and of clocks: from a machine's state and one input to its next state and a list
 * of outputs. Public for the planner and the simulated shop; not an API for users.
 */
@NullMarked
package io.takt.streams.planner.rules;

import org.jspecify.annotations.NullMarked;
