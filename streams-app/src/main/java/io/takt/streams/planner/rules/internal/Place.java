package io.takt.streams.planner.rules.internal;

/**
 * Where and when a job is planned, in epoch milliseconds.
 *
 * @param setupStart when the changeover before it begins
 */
record Place(OpenJob job, String on, long setupStart, long setupMs, long start, long end) {}
