package io.takt.labeler.ip;

import io.takt.core.search.StartTimes;

/** A bound with what it says of each start time: a schedule costs at least the bound plus the reduced cost of any one of its starts. */
public interface ReducedCosts {
    double lowerBound();

    /** The job's start times whose reduced cost is at most {@code slack}. */
    int[] within(int job, double slack);

    static ReducedCosts of(StartTimes startTimes) {
        return new ReducedCosts() {
            @Override
            public double lowerBound() {
                return startTimes.lowerBound();
            }

            @Override
            public int[] within(int job, double slack) {
                return startTimes.within(job, slack);
            }
        };
    }
}
