/** The labeler's commands. */
@NullMarked
package io.takt.cli.label;

import org.jspecify.annotations.NullMarked;
