/** Public only for Takt's commands. It may change in any release. */
@NullMarked
package io.takt.streams.planner.internal;

import org.jspecify.annotations.NullMarked;
