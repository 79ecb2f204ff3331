/** Health, readiness and metrics for every service, and the read-only page of plans. */
@NullMarked
package io.takt.streams.web;

import org.jspecify.annotations.NullMarked;
