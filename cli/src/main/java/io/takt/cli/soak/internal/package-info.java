/** Kills {@code dev} under load, and checks what comes back. It promises nothing. */
@NullMarked
package io.takt.cli.soak.internal;

import org.jspecify.annotations.NullMarked;
