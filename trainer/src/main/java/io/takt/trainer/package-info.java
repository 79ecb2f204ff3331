/** Trains models on labeled examples, and decides which one serves. */
@NullMarked
package io.takt.trainer;

import org.jspecify.annotations.NullMarked;
