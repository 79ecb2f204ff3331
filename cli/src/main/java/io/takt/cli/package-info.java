/** The command line. */
@NullMarked
package io.takt.cli;

import org.jspecify.annotations.NullMarked;
