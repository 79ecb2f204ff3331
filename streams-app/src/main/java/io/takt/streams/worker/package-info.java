/** The worker: solves the planner's instances, and keeps no state. */
@NullMarked
package io.takt.streams.worker;

import org.jspecify.annotations.NullMarked;
