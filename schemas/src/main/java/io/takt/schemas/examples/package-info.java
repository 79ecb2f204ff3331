/** Training examples, on a topic and in files. */
@NullMarked
package io.takt.schemas.examples;

import org.jspecify.annotations.NullMarked;
