/** Where every library's log lines go: standard error, one line each, with secrets masked. */
@NullMarked
package io.takt.cli.logging;

import org.jspecify.annotations.NullMarked;
