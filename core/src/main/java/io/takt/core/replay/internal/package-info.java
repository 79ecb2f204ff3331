/** Runs a shop's history on simulated time. Not part of the API. */
@NullMarked
package io.takt.core.replay.internal;

import org.jspecify.annotations.NullMarked;
