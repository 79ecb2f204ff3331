/** Prints plans for people, spreadsheets and programs. */
@NullMarked
package io.takt.cli.output;

import org.jspecify.annotations.NullMarked;
