/** Schema registries: a client of Confluent's REST protocol, and a local one. */
@NullMarked
package io.takt.schemas.registry;

import org.jspecify.annotations.NullMarked;
