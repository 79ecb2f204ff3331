package io.takt.core.shop.search;

import static io.takt.core.shop.search.ShopTables.NONE;

import java.util.Arrays;

/** A schedule that is built by putting each job behind the last on its machine. */
final class PartialSchedule {
    final int[] order;
    final int[] machine;
    final double[] ends;
    final int[] last;

    /** How many of each job's predecessors have no place yet. */
    final int[] waitsFor;

    int size;

    private final ShopTables tables;
    private final int[] previous;
    private final double[] costs;

    PartialSchedule(ShopTables tables) {
        this.tables = tables;
        order = new int[tables.jobs];
        machine = new int[tables.jobs];
        ends = new double[tables.jobs];
        previous = new int[tables.jobs];
        costs = new double[tables.jobs + 1];
        last = new int[tables.machines];
        Arrays.fill(machine, NONE);
        Arrays.fill(last, NONE);
        waitsFor = Arrays.stream(tables.predecessors)
                .mapToInt(earlier -> earlier.length)
                .toArray();
    }

    boolean holds(int job) {
        return machine[job] != NONE;
    }

    double free(int on) {
        return last[on] == NONE ? 0 : ends[last[on]];
    }

    double startOn(int job, int on) {
        return tables.start(job, on, last[on], free(on), tables.ready(job, ends));
    }

    double endOn(int job, int on) {
        return tables.end(job, on, last[on], free(on), tables.ready(job, ends));
    }

    double cost() {
        return costs[size];
    }

    void add(int job, int on) {
        ends[job] = endOn(job, on);
        machine[job] = on;
        previous[job] = last[on];
        last[on] = job;
        costs[size + 1] = costs[size] + tables.cost(job, on, previous[job], ends[job]);
        order[size++] = job;
        for (int later : tables.successors[job]) {
            waitsFor[later]--;
        }
    }

    /** Adds a job where it ends first, on this machine or one that is alike. False if it may have none of those places. */
    boolean addOnAlike(int job, int like) {
        int best = like;
        for (int on : tables.choices[job]) {
            best = tables.alike[on] == tables.alike[like] && endOn(job, on) < endOn(job, best) ? on : best;
        }
        if (endOn(job, best) == ShopTables.NEVER) {
            return false;
        }
        add(job, best);
        return true;
    }

    void removeLast() {
        int job = order[--size];
        last[machine[job]] = previous[job];
        machine[job] = NONE;
        for (int later : tables.successors[job]) {
            waitsFor[later]++;
        }
    }

    Draft draft() {
        return new Draft(order.clone(), machine.clone(), cost());
    }
}
