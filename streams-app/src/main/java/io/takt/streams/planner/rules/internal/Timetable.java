package io.takt.streams.planner.rules.internal;

import static io.takt.streams.planner.rules.internal.Steps.NONE;

import java.util.Arrays;
import java.util.Comparator;

/** Some or all of the {@link Steps}, each put behind the last on its machine and as early as that allows. */
final class Timetable {
    /** The first {@link #size} are its jobs, as they were added. */
    final int[] order;
    // By job.
    final int[] choice;
    final long[] start;
    final long[] end;
    final double[] costs;
    /** By machine. */
    final int[] last;

    int size;
    /** Infinite once a job has missed its pin. */
    double cost;

    private final Steps steps;

    Timetable(Steps steps) {
        this.steps = steps;
        order = new int[steps.size];
        choice = new int[steps.size];
        start = new long[steps.size];
        end = new long[steps.size];
        costs = new double[steps.size];
        last = new int[steps.machines.length];
        clear();
    }

    void clear() {
        Arrays.fill(choice, NONE);
        Arrays.fill(last, NONE);
        size = 0;
        cost = 0;
    }

    boolean holds(int job) {
        return choice[job] != NONE;
    }

    boolean holdsPredecessors(int job) {
        for (int earlier : steps.predecessors[job]) {
            if (!holds(earlier)) {
                return false;
            }
        }
        return true;
    }

    int machineOf(int job) {
        return steps.choices[job][choice[job]];
    }

    long free(int on) {
        return last[on] == NONE ? steps.free[on] : end[last[on]];
    }

    /** Its predecessors must have their places. */
    long ready(int job) {
        long ready = steps.ready[job];
        for (int earlier : steps.predecessors[job]) {
            ready = Math.max(ready, end[earlier]);
        }
        return ready;
    }

    long startOn(int job, int chosen) {
        return timed(job, chosen).start[job];
    }

    long endOn(int job, int chosen) {
        return timed(job, chosen).end[job];
    }

    long setupOn(int job, int chosen) {
        return timed(job, chosen).setupMs[job];
    }

    /** Whether a job that came next would leave time for the changeover to another, which starts at a given time. */
    boolean fitsBefore(int job, int chosen, int other, long otherStart) {
        int on = steps.choices[job][chosen];
        return steps.machines[on].end(endOn(job, chosen), steps.setups.before(other, on, job)) <= otherStart;
    }

    void add(int job, int chosen) {
        Timings timed = timed(job, chosen);
        start[job] = timed.start[job];
        end[job] = timed.end[job];
        costs[job] = timed.cost[job];
        choice[job] = chosen;
        last[steps.choices[job][chosen]] = job;
        order[size++] = job;
        cost += costs[job];
    }

    /** Its jobs by start. Those that take no time stay behind the ones that they follow. */
    int[] byStart() {
        return Arrays.stream(order, 0, size)
                .boxed()
                .sorted(Comparator.comparingLong(job -> start[job]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private Timings timed(int job, int chosen) {
        int on = steps.choices[job][chosen];
        steps.timings.time(job, chosen, last[on], free(on), ready(job));
        return steps.timings;
    }
}
