/** The time-indexed integer program, on OR-Tools. */
@NullMarked
package io.takt.labeler.ip;

import org.jspecify.annotations.NullMarked;
