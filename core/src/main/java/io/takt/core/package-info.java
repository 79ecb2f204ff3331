/** The scheduling problem: jobs, their costs, and schedules for one machine. */
@NullMarked
package io.takt.core;

import org.jspecify.annotations.NullMarked;
