package io.takt.core.shop.search;

import static io.takt.core.shop.search.ShopTables.NEVER;
import static io.takt.core.shop.search.ShopTables.NONE;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The shop with a price on each machine's time in place of its capacity, so that each order finds its own cheapest way
 * through its steps. That total, less the price of all the time there is, is a lower bound at any prices.
 *
 * <p>It relaxes the shop further in three ways, each of which keeps the bound valid. Times are rounded down to cells,
 * and time after the last cell is free. Changeovers take no time. Of a job's successors, only the first waits for it;
 * the others wait for its earliest end.
 */
final class PricedShop {
    final int cells;
    final double cell;

    /** Machines that are alike share their prices. */
    final int[] groupOf;

    final int[] groupSize;

    /** How many jobs of the last cheapest ways take each cell of each group. */
    final int[][] use;

    // The cell and the group in which each job starts on those ways.
    final int[] starts;
    final int[] groups;

    /** What each job that has no routing pays on its way, in cost and rent. */
    final double[] paid;

    private final ShopTables tables;
    private final int[][] groupsOfJob;
    private final int[] firstStart;
    private final int[] follower;
    private final double[][] rent;

    // For each job, by cell.
    private final double[][] costAtEnd;
    private final int[][][] endOfStart;
    private final double[][] cheapestBy;
    private final int[][] choiceBy;
    private final double[] before;

    PricedShop(ShopTables tables, double cell, int cells) {
        this.tables = tables;
        this.cell = cell;
        this.cells = cells;
        groupOf = tables.alike;
        groupSize = new int[tables.machines];
        Arrays.stream(groupOf).forEach(group -> groupSize[group]++);
        use = new int[tables.machines][cells + 1];
        rent = new double[tables.machines][cells + 1];
        groupsOfJob = groupsOfJobs(tables);
        firstStart = IntStream.range(0, tables.jobs)
                .map(job -> cellOf(tables.ready(job, tables.earliestEnd)))
                .toArray();
        follower = Arrays.stream(tables.successors)
                .mapToInt(later -> later.length == 0 ? NONE : later[0])
                .toArray();
        costAtEnd = new double[tables.jobs][cells + 1];
        endOfStart = new int[tables.jobs][][];
        cheapestBy = new double[tables.jobs][cells + 1];
        choiceBy = new int[tables.jobs][cells + 1];
        paid = new double[tables.jobs];
        starts = new int[tables.jobs];
        groups = new int[tables.jobs];
        before = new double[cells + 1];
        for (int job = 0; job < tables.jobs; job++) {
            tabulate(job);
        }
    }

    static int[][] groupsOfJobs(ShopTables tables) {
        return Arrays.stream(tables.choices)
                .map(all ->
                        Arrays.stream(all).filter(on -> tables.alike[on] == on).toArray())
                .toArray(int[][]::new);
    }

    /** The bound at these prices, for each group and cell. It also fills in {@link #use}. */
    double bound(double[][] prices) {
        double total = 0;
        double magnitude = 0;
        for (int group = 0; group < tables.machines; group++) {
            for (int time = 0; groupSize[group] > 0 && time < cells; time++) {
                rent[group][time + 1] = rent[group][time] + prices[group][time];
            }
            total -= groupSize[group] * rent[group][cells];
            magnitude += rent[group][cells];
            Arrays.fill(use[group], 0);
        }
        for (int job : tables.routingOrder) {
            if (standsAlone(tables, job)) {
                paid[job] = cheapestAlone(job);
                total += paid[job];
            } else {
                findCheapest(job);
                total += follower[job] == NONE ? cheapestBy[job][cells] : 0;
            }
        }
        countUse();
        // The rents are differences of long sums, whose rounding must not lift the bound.
        return total - 1e-15 * magnitude * (tables.jobs + cells);
    }

    static boolean standsAlone(ShopTables tables, int job) {
        return tables.predecessors[job].length + tables.successors[job].length == 0;
    }

    private int cellOf(double time) {
        return (int) Math.min(cells, time / cell);
    }

    private void tabulate(int job) {
        for (int time = 0; time <= cells; time++) {
            costAtEnd[job][time] = tables.costs.at(job, Math.max(time * cell, tables.earliestEnd[job]));
        }
        endOfStart[job] = new int[groupsOfJob[job].length][];
        for (int choice = 0; choice < groupsOfJob[job].length; choice++) {
            int on = groupsOfJob[job][choice];
            endOfStart[job][choice] = tables.hasCalendar(on)
                    ? IntStream.rangeClosed(0, cells)
                            .map(start -> Math.max(start, cellOf(tables.endAlone(job, on, start * cell))))
                            .toArray()
                    : new int[0];
        }
    }

    private int end(int job, int choice, int start) {
        int[] ends = endOfStart[job][choice];
        return ends.length > 0
                ? ends[start]
                : Math.min(cells, start + cellOf(tables.duration(job, groupsOfJob[job][choice])));
    }

    /** A job with no routing needs only its best start, and none is better once its cost alone is too high. */
    private double cheapestAlone(int job) {
        double[] costs = costAtEnd[job];
        double least = NEVER;
        for (int choice = 0; choice < groupsOfJob[job].length; choice++) {
            double[] rents = rent[groupsOfJob[job][choice]];
            int[] ends = endOfStart[job][choice];
            int length = end(job, choice, 0);
            for (int start = firstStart[job]; start <= cells; start++) {
                int end = ends.length > 0 ? ends[start] : Math.min(cells, start + length);
                if (costs[end] >= least) {
                    break;
                }
                double cost = rents[end] - rents[start] + costs[end];
                if (cost < least) {
                    least = cost;
                    choiceBy[job][cells] = choice * (cells + 1) + start;
                }
            }
        }
        return least;
    }

    /** The least that the job and all that it waits for cost, if it ends by each cell. */
    private void findCheapest(int job) {
        Arrays.fill(before, 0);
        for (int earlier : tables.predecessors[job]) {
            for (int time = 0; follower[earlier] == job && time <= cells; time++) {
                before[time] += cheapestBy[earlier][time];
            }
        }
        double[] cheapest = cheapestBy[job];
        int[] chosen = choiceBy[job];
        double[] costs = costAtEnd[job];
        Arrays.fill(cheapest, NEVER);
        for (int choice = 0; choice < groupsOfJob[job].length; choice++) {
            double[] rents = rent[groupsOfJob[job][choice]];
            int[] ends = endOfStart[job][choice];
            int length = end(job, choice, 0);
            for (int start = firstStart[job]; start <= cells; start++) {
                int end = ends.length > 0 ? ends[start] : Math.min(cells, start + length);
                double cost = before[start] + rents[end] - rents[start] + costs[end];
                if (cost < cheapest[end]) {
                    cheapest[end] = cost;
                    chosen[end] = choice * (cells + 1) + start;
                }
            }
        }
        for (int time = 1; time <= cells; time++) {
            if (cheapest[time - 1] <= cheapest[time]) {
                cheapest[time] = cheapest[time - 1];
                chosen[time] = chosen[time - 1];
            }
        }
    }

    private void countUse() {
        for (int place = tables.jobs - 1; place >= 0; place--) {
            int job = tables.routingOrder[place];
            int chosen = choiceBy[job][follower[job] == NONE ? cells : starts[follower[job]]];
            int choice = chosen / (cells + 1);
            starts[job] = chosen % (cells + 1);
            groups[job] = groupsOfJob[job][choice];
            use[groups[job]][starts[job]]++;
            use[groups[job]][end(job, choice, starts[job])]--;
        }
        for (int[] changes : use) {
            for (int time = 1; time <= cells; time++) {
                changes[time] += changes[time - 1];
            }
        }
    }
}
