/** {@code takt replay}: a shop's history on simulated time. It may change in any release. */
@NullMarked
package io.takt.cli.replay.internal;

import org.jspecify.annotations.NullMarked;
