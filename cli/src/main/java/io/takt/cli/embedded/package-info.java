/** A real Kafka broker and a small schema registry inside the process, on loopback. */
@NullMarked
package io.takt.cli.embedded;

import org.jspecify.annotations.NullMarked;
