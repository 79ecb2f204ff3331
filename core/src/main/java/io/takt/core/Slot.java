package io.takt.core;

/** One job's place in a schedule, and what it costs there. */
public record Slot(Job job, double start, double end, double cost) {}
