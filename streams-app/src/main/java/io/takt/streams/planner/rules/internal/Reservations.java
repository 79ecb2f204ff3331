package io.takt.streams.planner.rules.internal;

import static io.takt.streams.planner.rules.internal.Steps.NONE;

import java.util.Arrays;
import java.util.BitSet;

/** Keeps the pins while a {@link Timetable} is filled: no job that they rest on starts later than in one that keeps them. */
final class Reservations {
    private final Steps steps;
    private final Timetable keeping;
    private final boolean[] reserved;
    private final int[] order;
    /** By machine, first to last. */
    private final int[][] queues;
    /** By job: the one before it in its queue. */
    private final int[] previous;

    /** @param reserved by job: whether it is pinned to a time, or one that is waits for it */
    Reservations(Steps steps, Timetable keeping, boolean[] reserved) {
        this.steps = steps;
        this.keeping = keeping;
        this.reserved = reserved;
        order = Arrays.stream(keeping.order, 0, keeping.size)
                .filter(job -> reserved[job])
                .toArray();
        queues = new int[steps.machines.length][];
        Arrays.setAll(
                queues,
                on -> Arrays.stream(order)
                        .filter(job -> keeping.machineOf(job) == on)
                        .toArray());
        previous = new int[steps.size];
        for (int[] queue : queues) {
            for (int place = 0; place < queue.length; place++) {
                previous[queue[place]] = place == 0 ? NONE : queue[place - 1];
            }
        }
    }

    /** Adds a job, after any reserved ones that it would delay or that it waits for. */
    void add(Timetable table, int job, int chosen) {
        if (order.length == 0) {
            table.add(job, chosen);
        } else if (reserved[job]) {
            addReserved(table, job);
        } else {
            for (int earlier : steps.predecessors[job]) {
                addReserved(table, earlier);
            }
            for (int next : queues[steps.choices[job][chosen]]) {
                if (!table.holds(next) && table.fitsBefore(job, chosen, next, keeping.start[next])) {
                    break;
                }
                addReserved(table, next);
            }
            table.add(job, chosen);
        }
    }

    void addTheRest(Timetable table) {
        Arrays.stream(order).filter(job -> !table.holds(job)).forEach(job -> table.add(job, keeping.choice[job]));
    }

    private void addReserved(Timetable table, int job) {
        if (table.holds(job)) {
            return;
        }
        BitSet needed = new BitSet();
        needed.set(job);
        for (int place = order.length - 1; place >= 0; place--) {
            int other = order[place];
            if (needed.get(other) && !table.holds(other)) {
                Arrays.stream(steps.predecessors[other]).forEach(needed::set);
                needed.set(previous[other] == NONE ? other : previous[other]);
            }
        }
        for (int other : order) {
            if (needed.get(other) && !table.holds(other)) {
                table.add(other, keeping.choice[other]);
            }
        }
    }
}
