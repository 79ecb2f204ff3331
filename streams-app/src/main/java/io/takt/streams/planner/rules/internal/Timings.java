package io.takt.streams.planner.rules.internal;

import static io.takt.streams.planner.rules.internal.Steps.NONE;

import java.util.Arrays;

/** The latest timing of each of the {@link Steps}. Trial after trial puts most jobs just where they were. */
final class Timings {
    // By job: the results.
    final long[] setupMs;
    final long[] start;
    final long[] end;
    final double[] cost;

    private final Steps steps;
    // By job: what they were worked out from.
    private final int[] choice;
    private final int[] previous;
    private final long[] free;
    private final long[] ready;

    Timings(Steps steps) {
        this.steps = steps;
        setupMs = new long[steps.size];
        start = new long[steps.size];
        end = new long[steps.size];
        cost = new double[steps.size];
        choice = new int[steps.size];
        previous = new int[steps.size];
        free = new long[steps.size];
        ready = new long[steps.size];
        Arrays.fill(choice, NONE);
    }

    /** Times a job behind another on a machine that is then free. A missed pin costs infinitely much. */
    void time(int job, int chosen, int behind, long freeAt, long readyAt) {
        boolean sameNeighbour = choice[job] == chosen && previous[job] == behind;
        if (sameNeighbour && free[job] == freeAt && ready[job] == readyAt) {
            return;
        }
        int on = steps.choices[job][chosen];
        MachineHours machine = steps.machines[on];
        long work = steps.workMs[job][chosen];
        setupMs[job] = sameNeighbour ? setupMs[job] : steps.setups.before(job, on, behind);
        start[job] = machine.start(Math.max(machine.end(freeAt, setupMs[job]), readyAt), work, steps.unbroken[job]);
        end[job] = machine.end(start[job], work);
        cost[job] = steps.pinned[job] && start[job] > steps.ready[job]
                ? Double.POSITIVE_INFINITY
                : steps.cost(job, end[job]);
        choice[job] = chosen;
        previous[job] = behind;
        free[job] = freeAt;
        ready[job] = readyAt;
    }
}
