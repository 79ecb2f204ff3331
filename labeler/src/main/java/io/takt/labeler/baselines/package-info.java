/** The two baselines of section 6.3 of the paper. Neither uses Takt's search or its bound. */
@NullMarked
package io.takt.labeler.baselines;

import org.jspecify.annotations.NullMarked;
