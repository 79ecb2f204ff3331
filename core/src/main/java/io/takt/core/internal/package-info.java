/** What the solvers share. It may change in any release. */
@NullMarked
package io.takt.core.internal;

import org.jspecify.annotations.NullMarked;
