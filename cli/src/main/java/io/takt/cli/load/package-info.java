/** {@code takt bench stream}: a load generator for the running services, and a simulated shop. */
@NullMarked
package io.takt.cli.load;

import org.jspecify.annotations.NullMarked;
