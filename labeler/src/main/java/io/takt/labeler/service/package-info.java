/** The labeler as a service on Kafka. */
@NullMarked
package io.takt.labeler.service;

import org.jspecify.annotations.NullMarked;
