/** The solver for shops. */
@NullMarked
package io.takt.core.shop.search;

import org.jspecify.annotations.NullMarked;
