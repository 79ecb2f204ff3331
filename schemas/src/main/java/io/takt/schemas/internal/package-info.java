/** Public only for Takt's other modules. It may change in any release. */
@NullMarked
package io.takt.schemas.internal;

import org.jspecify.annotations.NullMarked;
