/** Expects the jobs still to come, and plans for them. Not part of the API. */
@NullMarked
package io.takt.core.foresight.internal;

import org.jspecify.annotations.NullMarked;
