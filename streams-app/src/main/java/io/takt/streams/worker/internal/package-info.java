/** Public only for the planner's quotes and Takt's commands. It may change in any release. */
@NullMarked
package io.takt.streams.worker.internal;

import org.jspecify.annotations.NullMarked;
