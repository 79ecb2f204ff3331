package io.takt.core.shop.search;

import static io.takt.core.shop.search.ShopTables.NEVER;
import static io.takt.core.shop.search.ShopTables.NONE;

import io.takt.core.shop.Pin;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Machines that are all alike, with a reward for each job in place of the duty to do it once. Each machine then follows
 * its own best path through time, changeovers included, on which no job comes twice in a row or with just one between.
 *
 * <p>The values of those paths are tabulated on a grid, and interpolated between its cells. So they are estimates, and
 * give a bound only where every time is on the grid.
 */
final class PathValues {
    private static final int MOST_ENTRIES = 1_000_000;
    private static final double NANOS_PER_ENTRY = 30;

    /** In mean durations. */
    private static final double COARSEST_CELL = 0.7;

    final double horizon;
    private final ShopTables tables;
    private final double cell;
    private final double cellsPerUnit;
    private final int cells;
    private final int jobs;
    private final int families;
    private final double[] rewards;

    /** The job of each family that has just one. */
    private final int[] onlyJob;

    // For each family: all jobs, by the changeover to them, and those changeovers in cells.
    private final int[][] successors;
    private final double[][] changeovers;

    /** By cell and family: the paths of a machine that is free then. */
    private final TwoBest whenFree;

    /** By cell and job: the paths that begin with the job, on a machine that is set up for it then. */
    private final TwoBest whenSetUp;

    /** By cell: the best of those, over all jobs. */
    private final double[] bestSetUp;

    /** The best path's value, the job that it takes next, and the best value without that job next. */
    private static final class TwoBest {
        final double[] best;
        final int[] next;
        final double[] second;

        TwoBest(int size) {
            best = new double[size];
            next = new int[size];
            second = new double[size];
        }

        double without(int job, int at) {
            return next[at] == job ? second[at] : best[at];
        }

        /** Between one entry and that of the next cell. */
        double without(int job, int at, int stride, double share) {
            double here = without(job, at);
            return share == 0 ? here : here + share * (without(job, at + stride) - here);
        }
    }

    PathValues(ShopTables tables, double cell, double horizon) {
        this.tables = tables;
        this.cell = cell;
        this.horizon = horizon;
        cellsPerUnit = 1 / cell;
        cells = (int) Math.ceil(horizon / cell);
        jobs = tables.jobs;
        families = tables.families;
        rewards = new double[jobs];
        onlyJob = new int[families];
        successors = new int[families][0];
        changeovers = new double[families][0];
        for (int job = 0; job < jobs; job++) {
            boolean first = successors[tables.family[job]].length == 0;
            onlyJob[tables.family[job]] = first ? job : NONE;
            if (first) {
                rankSuccessors(job);
            }
        }
        whenFree = new TwoBest((cells + 1) * families);
        whenSetUp = new TwoBest((cells + 1) * jobs);
        bestSetUp = new double[cells + 1];
    }

    /**
     * On the finest grid that can be tabulated in a time. Null if paths do not fit the shop, or that grid is of no use.
     *
     * @param finest in mean durations
     */
    static @Nullable PathValues within(ShopTables tables, double horizon, double finest, long nanos) {
        double affordable = Math.min((double) nanos, MOST_ENTRIES * NANOS_PER_ENTRY);
        double cell = Math.max(nanosFor(tables, horizon) / affordable, finest * tables.meanDuration);
        // Whole times need no interpolation on a grid of 1.
        cell = cell > 0.5 && cell < 1 && tables.hasWholeTimes() ? 1 : cell;
        boolean useful = horizon > 0
                && cell <= COARSEST_CELL * tables.meanDuration
                && (long) tables.jobs * tables.families <= MOST_ENTRIES;
        return useful && fit(tables) ? new PathValues(tables, cell, horizon) : null;
    }

    /** About how long it takes to tabulate this many cells. */
    static double nanosFor(ShopTables tables, double cells) {
        return NANOS_PER_ENTRY * cells * (tables.jobs + tables.families);
    }

    /** Whether paths can stand for a shop's machines: any will do, and only the front of a single one is pinned. */
    private static boolean fit(ShopTables tables) {
        return !tables.hasRoutings
                && Arrays.stream(tables.alike).allMatch(first -> first == 0)
                && (!tables.hasPins
                        || (tables.machines == 1
                                && IntStream.range(0, tables.jobs)
                                        .noneMatch(job -> tables.pin(job) instanceof Pin.At)));
    }

    /** Tabulates the paths. It lowers any reward that would make a job worth doing beyond the horizon. */
    long update(double[] wanted) {
        for (int job = 0; job < jobs; job++) {
            wanted[job] = Math.min(wanted[job], tables.costs.at(job, cells * cell + tables.shortest(job)));
            rewards[job] = wanted[job];
        }
        long steps = 0;
        for (int time = cells - 1; time >= 0; time--) {
            bestSetUp[time] = NEVER;
            for (int job = 0; job < jobs; job++) {
                bestSetUp[time] = Math.min(bestSetUp[time], tabulateJob(time, job));
            }
            steps += 3L * jobs;
            for (int family = 0; family < families; family++) {
                steps += tabulateFamily(time, family);
            }
        }
        return steps;
    }

    /** Follows each machine's best path, and counts its jobs. Returns the paths' values plus all rewards. */
    double follow(int[] counts) {
        Arrays.fill(counts, 0);
        double total = Arrays.stream(rewards).sum();
        for (int on = 0; on < tables.machines; on++) {
            total += follow(on, counts);
        }
        return total;
    }

    double reward(int job) {
        return rewards[job];
    }

    /** The value of a machine's best path on from the end of a job. */
    double ahead(double end, int job, int previous) {
        double at = end * cellsPerUnit;
        if (at >= cells) {
            return 0;
        }
        int time = (int) at;
        int family = tables.family[job];
        return whenFree.without(
                onlyJob[family] == job && previous != NONE ? previous : job,
                time * families + family,
                families,
                at - time);
    }

    int cellOf(double time) {
        return Math.min(cells - 1, (int) (time * cellsPerUnit));
    }

    /** By cell and job: how much more the job loses against the best one, for having waited until then. */
    void regrets(float[] table) {
        double[] least = new double[jobs];
        Arrays.fill(least, NEVER);
        for (int time = cells - 1; time >= 0; time--) {
            for (int job = 0; job < jobs; job++) {
                least[job] = Math.min(least[job], whenSetUp.best[time * jobs + job] - bestSetUp[time]);
                table[time * jobs + job] = (float) least[job];
            }
        }
        for (int at = 0; at < cells * jobs; at++) {
            table[at] -= (float) least[at % jobs];
        }
    }

    int tableSize() {
        return cells * jobs;
    }

    private void rankSuccessors(int job) {
        int family = tables.family[job];
        successors[family] = IntStream.range(0, jobs)
                .boxed()
                .sorted(Comparator.comparingDouble(other -> tables.setup(other, 0, job)))
                .mapToInt(Integer::intValue)
                .toArray();
        changeovers[family] = Arrays.stream(successors[family])
                .mapToDouble(other -> tables.setup(other, 0, job) * cellsPerUnit)
                .toArray();
    }

    private double tabulateJob(int time, int job) {
        double end = tables.endAlone(job, 0, Math.max(time * cell, tables.release[job]));
        double own = end == NEVER ? 0 : tables.costs.at(job, end) - rewards[job];
        // A job that is shorter than a cell would otherwise need a value that is not there yet.
        double until = Math.min(cells, Math.max(time + 1, end * cellsPerUnit));
        double share = until - (int) until;
        int family = tables.family[job];
        int from = ((int) until) * families + family;
        int at = time * jobs + job;
        int next = onlyJob[family] == job ? whenFree.next[share < 0.5 ? from : from + families] : job;
        whenSetUp.best[at] = own + whenFree.without(job, from, families, share);
        whenSetUp.next[at] = next;
        whenSetUp.second[at] = own + whenFree.without(next, from, families, share);
        return whenSetUp.best[at];
    }

    /** Returns how many jobs it had to try. */
    private int tabulateFamily(int time, int family) {
        int[] ranked = successors[family];
        double[] changeover = changeovers[family];
        int last = onlyJob[family];
        double best = 0;
        double second = 0;
        int next = NONE;
        int tried = 0;
        for (; tried < ranked.length && time + changeover[tried] < cells; tried++) {
            int ready = time + (int) changeover[tried];
            double share = changeover[tried] - (int) changeover[tried];
            // A machine that is ready later can do no better, so longer changeovers need not be tried.
            if (bestSetUp[ready] + share * (bestSetUp[ready + 1] - bestSetUp[ready]) >= second) {
                break;
            }
            int job = ranked[tried];
            double value = job == last ? 0 : whenSetUp.without(last, ready * jobs + job, jobs, share);
            if (value < second) {
                second = Math.max(best, value);
                next = value < best ? job : next;
                best = Math.min(best, value);
            }
        }
        whenFree.best[time * families + family] = best;
        whenFree.next[time * families + family] = next;
        whenFree.second[time * families + family] = second;
        return 2 * tried;
    }

    private double follow(int on, int[] counts) {
        double first = 0;
        double free = 0;
        int last = NONE;
        int previous = NONE;
        for (int length = 0; length < 2 * jobs; length++) {
            double best = 0;
            double bestEnd = 0;
            int next = NONE;
            for (int job = 0; job < jobs; job++) {
                double end =
                        tables.endAlone(job, on, Math.max(free + tables.setup(job, on, last), tables.release[job]));
                if (end != NEVER && job != last && (job != previous || onlyJob[tables.family[last]] != last)) {
                    double value = tables.costs.at(job, end) - rewards[job] + ahead(end, job, last);
                    if (value < best) {
                        best = value;
                        bestEnd = end;
                        next = job;
                    }
                }
            }
            if (next == NONE) {
                break;
            }
            first = length == 0 ? best : first;
            counts[next]++;
            previous = last;
            last = next;
            free = bestEnd;
        }
        return first;
    }
}
