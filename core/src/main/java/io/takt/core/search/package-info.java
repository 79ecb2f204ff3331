/** The anytime solver: relaxation, search and the proof of quality. */
@NullMarked
package io.takt.core.search;

import org.jspecify.annotations.NullMarked;
