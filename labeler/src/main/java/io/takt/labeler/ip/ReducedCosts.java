package io.takt.labeler.ip;

/** A bound with what it says of each start time: a schedule costs at least the bound plus the reduced cost of any one of its starts. */
public interface ReducedCosts {
    double lowerBound();

    /** The job's start times whose reduced cost is at most {@code slack}. */
    int[] within(int job, double slack);
}
