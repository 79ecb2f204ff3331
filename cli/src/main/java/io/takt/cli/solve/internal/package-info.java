/** Public only for Takt's commands. It may change in any release. */
@NullMarked
package io.takt.cli.solve.internal;

import org.jspecify.annotations.NullMarked;
