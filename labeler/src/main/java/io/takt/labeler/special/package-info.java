/** Special instances: shrinking to short durations, and the two theorems that multiply a label. */
@NullMarked
package io.takt.labeler.special;

import org.jspecify.annotations.NullMarked;
