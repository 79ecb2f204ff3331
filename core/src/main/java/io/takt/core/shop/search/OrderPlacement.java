package io.takt.core.shop.search;

import static io.takt.core.shop.search.ShopTables.NEVER;
import static io.takt.core.shop.search.ShopTables.NONE;

/**
 * Plans the steps of an order anew, each where it seems to disturb least. Small moves seldom get an order from one set
 * of batches and machines to another, as every schedule on the way is much dearer.
 */
final class OrderPlacement {
    /** On each machine, a step is tried behind this many jobs, from the time at which it is ready. */
    private static final int PLACES = 5;

    // Beside each unit of time that the next job is delayed: a mean pressure on that job, and machine time used up.
    private static final double PRESSURE_WEIGHT = 2;
    private static final double WORK_WEIGHT = 2;

    private final ShopTables tables;
    private final ShopTiming timing;
    private final MachineLinks links;
    private final double[] ends;

    OrderPlacement(ShopTables tables, ShopTiming timing) {
        this.tables = tables;
        this.timing = timing;
        links = timing.links;
        ends = timing.ends;
    }

    /**
     * Moves a step to any of its machines, and returns about when it will end.
     *
     * @param haste what its own end counts, beside a delay of others
     */
    double place(int job, double ready, double haste) {
        int ended = timing.countEndedBy(ready);
        double least = NEVER;
        double bestEnd = ready;
        int bestOn = links.machine[job];
        int bestBehind = job;
        for (int on : tables.choices[job]) {
            int behind = timing.lastBefore(ended, on, job);
            timing.steps += 4 * PLACES;
            for (int count = 0; count < PLACES && (count == 0 || behind != NONE); count++) {
                double end = tables.end(job, on, behind, endOf(behind), ready);
                if (haste * end >= least) {
                    break;
                }
                int next = links.after(behind, on) == job ? links.next[job] : links.after(behind, on);
                double harm = haste * end + (next == NONE ? 0 : disturbance(job, on, behind, next, end));
                if (harm < least) {
                    least = harm;
                    bestEnd = end;
                    bestOn = on;
                    bestBehind = behind;
                }
                behind = next;
            }
        }
        links.move(job, bestOn, bestBehind);
        return bestEnd;
    }

    private double disturbance(int job, int on, int behind, int next, double end) {
        double spared = tables.setup(next, on, behind);
        double startWithout = links.previous[next] == job
                ? Math.max(tables.ready(next, ends), endOf(behind) + spared)
                : ends[next] - tables.duration(next, on);
        double delay = Math.max(0, end + tables.setup(next, on, job) - startWithout);
        double work = tables.setup(job, on, behind) + tables.duration(job, on) + tables.setup(next, on, job) - spared;
        return delay * (1 + PRESSURE_WEIGHT * timing.paths.pressure[next] / timing.paths.meanPressure)
                + WORK_WEIGHT * work;
    }

    private double endOf(int job) {
        return job == NONE ? 0 : ends[job];
    }
}
