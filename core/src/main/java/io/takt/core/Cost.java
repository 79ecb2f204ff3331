package io.takt.core;

/**
 * What a job costs when it completes at a given time. It must be finite, must never fall as time passes, and must be
 * safe to call from several threads. {@link StandardCost} covers the usual forms and is the fastest to solve.
 */
@FunctionalInterface
public interface Cost {
    double at(double completion);
}
