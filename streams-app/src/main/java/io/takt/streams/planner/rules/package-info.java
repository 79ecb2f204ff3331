/**
 * The planner's rules as release 0.1 showed them, kept so that its programs still run. They lead to the rules in
 * {@code internal}, and are not meant for new programs.
 */
@NullMarked
package io.takt.streams.planner.rules;

import org.jspecify.annotations.NullMarked;
