/** Reads job lists and calendars in the forms that people save them. */
@NullMarked
package io.takt.cli.files;

import org.jspecify.annotations.NullMarked;
