/** Public only for Takt's commands. It may change in any release. */
@NullMarked
package io.takt.cli.stack.internal;

import org.jspecify.annotations.NullMarked;
