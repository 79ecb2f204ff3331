/** What travels between producers, the planner and workers, with its Avro and JSON forms. */
@NullMarked
package io.takt.schemas.events;

import org.jspecify.annotations.NullMarked;
