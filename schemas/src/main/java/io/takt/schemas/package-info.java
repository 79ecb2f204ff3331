/** What every service shares: settings, topics, Kafka clients and serdes. */
@NullMarked
package io.takt.schemas;

import org.jspecify.annotations.NullMarked;
