/** Turns requests and instances into labelled examples. */
@NullMarked
package io.takt.labeler;

import org.jspecify.annotations.NullMarked;
