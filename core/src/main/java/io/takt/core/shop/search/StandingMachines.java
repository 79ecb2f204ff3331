package io.takt.core.shop.search;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Puts jobs back on the machines that a standing schedule gave them, wherever that costs nothing. A search moves jobs
 * freely between schedules of equal cost, and on a shop floor each such move is a nuisance.
 */
final class StandingMachines {
    /** How many jobs one call may time. */
    private static final long TIMINGS = 200_000;
    /** A change that has only cost more for this many jobs in a row is given up. */
    private static final int PATIENCE = 48;

    private final ShopTables tables;
    private final int[] standing;

    /** By place in the order: the cost of the best up to there. */
    private final double[] costs;

    private Draft best;
    private long timings;

    private StandingMachines(ShopTables tables, Draft standing, Draft improved) {
        this.tables = tables;
        this.standing = standing.machine();
        best = improved.byStart(tables);
        costs = new double[tables.jobs];
        PartialSchedule timed = new PartialSchedule(tables);
        for (int job : best.order()) {
            timed.add(job, best.machine()[job]);
            costs[timed.size - 1] = timed.cost();
        }
    }

    static Draft restore(ShopTables tables, Draft standing, Draft improved) {
        if (Arrays.equals(standing.machine(), improved.machine())) {
            return improved;
        }
        StandingMachines restoring = new StandingMachines(tables, standing, improved);
        restoring.swapMachines();
        for (boolean found = true; found; ) {
            found = restoring.returnJobs();
        }
        return restoring.best;
    }

    /** Machines that are alike may have exchanged all their work. */
    private void swapMachines() {
        for (int one = 0; one < tables.machines; one++) {
            for (int other = 0; other < tables.machines && timings < TIMINGS / 2; other++) {
                if (one != other && shareWork(one, other)) {
                    offer(swapped(one, other), new PartialSchedule(tables));
                }
            }
        }
    }

    private boolean shareWork(int one, int other) {
        timings += tables.jobs / 50;
        return IntStream.range(0, tables.jobs).anyMatch(job -> best.machine()[job] == one && standing[job] == other);
    }

    /** A running job stays, as no other machine can do it. */
    private int[] swapped(int one, int other) {
        int[] machine = best.machine().clone();
        for (int job = 0; job < tables.jobs; job++) {
            int to = machine[job] == one ? other : one;
            if ((machine[job] == one || machine[job] == other) && tables.duration(job, to) != ShopTables.NEVER) {
                machine[job] = to;
            }
        }
        return machine;
    }

    /** The first jobs come first, as they matter most. One returns alone, or in exchange for another. */
    private boolean returnJobs() {
        int[] order = best.order();
        PartialSchedule front = new PartialSchedule(tables);
        boolean found = false;
        for (int place = 0; place < order.length && timings < TIMINGS; place++) {
            int job = order[place];
            int away = best.machine()[job];
            if (away != standing[job]) {
                int[] machine = best.machine().clone();
                machine[job] = standing[job];
                found |= offer(machine, front) || (exchange(machine, place, away) && offer(machine, front));
            }
            front.add(job, best.machine()[job]);
        }
        return found;
    }

    /** Gives the place that a job has left to the next one on its own machine that is away from home. */
    private boolean exchange(int[] machine, int place, int left) {
        int[] order = best.order();
        for (int later = place + 1; later < order.length; later++) {
            int other = order[later];
            if (machine[other] == machine[order[place]]
                    && machine[other] != standing[other]
                    && tables.duration(other, left) != ShopTables.NEVER) {
                machine[other] = left;
                return true;
            }
        }
        return false;
    }

    /** Takes these machines if fewer jobs are away on them, at no more cost. The front is left as it was. */
    private boolean offer(int[] machine, PartialSchedule front) {
        if (away(machine) >= away(best.machine())) {
            return false;
        }
        int from = front.size;
        int[] order = best.order();
        boolean fits = true;
        for (int dearer = 0; fits && front.size < order.length; ) {
            int job = order[front.size];
            front.add(job, machine[job]);
            dearer = ShopIncumbent.isBelow(costs[front.size - 1], front.cost()) ? dearer + 1 : 0;
            fits = front.ends[job] != ShopTables.NEVER && dearer < PATIENCE;
        }
        fits = fits && !ShopIncumbent.isBelow(best.cost(), front.cost());
        timings += front.size - from + tables.jobs / 20;
        best = fits ? new Draft(order, machine, Math.min(best.cost(), front.cost())) : best;
        while (front.size > from) {
            costs[front.size - 1] = fits ? front.cost() : costs[front.size - 1];
            front.removeLast();
        }
        return fits;
    }

    private int away(int[] machine) {
        int count = 0;
        for (int job = 0; job < machine.length; job++) {
            count += machine[job] == standing[job] ? 0 : 1;
        }
        return count;
    }
}
