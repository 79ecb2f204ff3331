/** Public only for DJL and for Takt's other modules. It promises nothing. */
@NullMarked
package io.takt.umsnn.internal;

import org.jspecify.annotations.NullMarked;
