/** The commands that run or talk to the services. */
@NullMarked
package io.takt.cli.stack;

import org.jspecify.annotations.NullMarked;
