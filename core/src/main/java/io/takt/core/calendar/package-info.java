/** When a machine works, and the axis of working time on which its jobs are solved. */
@NullMarked
package io.takt.core.calendar;

import org.jspecify.annotations.NullMarked;
