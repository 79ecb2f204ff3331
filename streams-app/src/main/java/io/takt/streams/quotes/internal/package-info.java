/** Quotes for new orders. Public only for the planner, the page and the commands; it may change in any release. */
@NullMarked
package io.takt.streams.quotes.internal;

import org.jspecify.annotations.NullMarked;
