/** Keeps a worker on the promoted model. */
@NullMarked
package io.takt.streams.models;

import org.jspecify.annotations.NullMarked;
