package io.takt.streams.planner.rules;

import io.takt.schemas.Topic;
import io.takt.schemas.events.Limits;

/** What one machine may hold, so that its instance and its plan each fit in one record. */
public record Capacity(int jobs, int curvePoints) {
    public static final Capacity FULL = new Capacity(Limits.OPEN_JOBS, Limits.OPEN_CURVE_POINTS);

    /** Room for the calendar, the pauses and the solver's stages. */
    private static final int OVERHEAD_BYTES = 64 * 1024;

    /** For topics that take records of at most this size. */
    public static Capacity within(long recordBytes) {
        double share = (double) (recordBytes - OVERHEAD_BYTES) / (Topic.MAX_RECORD_BYTES - OVERHEAD_BYTES);
        return share >= 1
                ? FULL
                : new Capacity(Math.max(1, (int) (share * FULL.jobs)), Math.max(0, (int) (share * FULL.curvePoints)));
    }
}
