/** Health, readiness and metrics for every service, and the page of plans with its routes. */
@NullMarked
package io.takt.streams.web;

import org.jspecify.annotations.NullMarked;
