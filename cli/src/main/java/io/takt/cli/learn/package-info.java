/** The commands that train models and manage their versions. */
@NullMarked
package io.takt.cli.learn;

import org.jspecify.annotations.NullMarked;
