/** Shared by the commands' packages. It promises nothing. */
@NullMarked
package io.takt.cli.internal;

import org.jspecify.annotations.NullMarked;
