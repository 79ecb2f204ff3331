package io.takt.core.shop.search;

import static io.takt.core.shop.search.ShopTables.NEVER;
import static io.takt.core.shop.search.ShopTables.NONE;

import io.takt.core.internal.Budget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Beam search for machines that are all alike. The machine that is free first takes one of the next jobs of a guide
 * order, and {@link PathValues} estimate what the rest will cost. It finds the chains of short changeovers and the exact
 * packings that single moves miss.
 */
final class PathBeam {
    private static final int MOST_LINKS = 2_000_000;
    private static final int NARROW_WINDOW = 6;
    private static final int STEPS_PER_PARENT = 60;
    private static final int STEPS_PER_CHILD = 5;

    private final ShopTables tables;
    private final PathValues values;
    private final float[] regrets;
    private final double regretWeight;
    private final int machines;
    private final int window;
    private final BeamChildren children;

    // For each length and survivor, the survivor that it extends, and the job that it adds.
    private final int[][] parents;
    private final int[][] added;

    private Level level;
    private Level next;

    /** Partial schedules of one length. */
    private static final class Level {
        // The first place of the guide whose job is left, and a bit for each later job that is taken.
        final int[] first;
        final long[] taken;

        final long[] key;

        /** Cost so far, less its jobs' rewards, plus the value ahead of each machine. */
        final double[] estimate;

        // For each survivor and machine.
        final double[] free;
        final int[] last;
        final double[] ahead;

        int size;

        Level(int width, int machines) {
            first = new int[width];
            taken = new long[width];
            key = new long[width];
            estimate = new double[width];
            free = new double[width * machines];
            last = new int[width * machines];
            ahead = new double[width * machines];
        }
    }

    /** @param regrets those of the values, which are charged at this weight for the jobs that still wait */
    PathBeam(ShopTables tables, PathValues values, float[] regrets, double regretWeight, int width) {
        this.tables = tables;
        this.values = values;
        this.regrets = regrets;
        this.regretWeight = regretWeight;
        machines = tables.machines;
        // Without changeovers, jobs with slack tie, and only the guide tells them apart.
        window = tables.hasChangeovers ? Long.SIZE : NARROW_WINDOW + machines;
        parents = new int[tables.jobs][width];
        added = new int[tables.jobs][width];
        children = new BeamChildren(width);
        level = new Level(width, machines);
        next = new Level(width, machines);
        level.size = 1;
        Arrays.fill(level.last, 0, machines, NONE);
    }

    static int widest(ShopTables tables) {
        return Math.max(1, MOST_LINKS / Math.max(tables.jobs, 5 * tables.machines));
    }

    /** Runs once. Null if the budget ends first, or the pins allow no way on. */
    @Nullable
    Draft search(int[] guide, Budget budget) {
        for (int length = 0; length < tables.jobs; length++) {
            children.clear();
            long steps = 0;
            for (int parent = 0; parent < level.size; parent++) {
                steps += STEPS_PER_PARENT + STEPS_PER_CHILD * branch(guide, parent, length + 1 == tables.jobs);
            }
            children.keepBest();
            if (!budget.spend(steps) || children.size == 0) {
                return null;
            }
            for (next.size = 0; next.size < children.size; next.size++) {
                keep(guide, length, next.size);
            }
            Level done = level;
            level = next;
            next = done;
        }
        return replay(children.best());
    }

    /** Returns the count of children. A whole schedule is judged by its cost alone. */
    private int branch(int[] guide, int parent, boolean whole) {
        int first = level.first[parent];
        int on = firstFree(parent);
        int at = parent * machines + on;
        double before = level.estimate[parent] - level.ahead[at];
        double othersFree = NEVER;
        for (int other = parent * machines; other < (parent + 1) * machines; other++) {
            othersFree = other == at || level.free[other] > othersFree ? othersFree : level.free[other];
            before -= whole && other != at ? level.ahead[other] : 0;
        }
        long choices = tables.keepsTheFront(guide[first]) ? 1 : choices(parent);
        int last = level.last[at];
        double free = level.free[at];
        long key = level.key[parent] - keyOf(free, last);
        int row = NONE;
        double waiting = 0;
        for (long left = choices; left != 0; left &= left - 1) {
            int offset = Long.numberOfTrailingZeros(left);
            int job = guide[first + offset];
            double end = tables.end(job, on, last, free, tables.release[job]);
            if (end == NEVER) {
                continue;
            }
            // With a wide window, all children share one sum of regrets.
            double nextChoice = tables.hasChangeovers ? free + tables.meanDuration : end;
            int rowThen = values.cellOf(nextChoice < othersFree ? nextChoice : othersFree) * tables.jobs;
            if (rowThen != row) {
                row = rowThen;
                waiting = regretOf(choices, guide, first, row);
            }
            double estimate = before
                    + tables.costs.at(job, end)
                    - values.reward(job)
                    + (whole ? 0 : values.ahead(end, job, last) + regretWeight * (waiting - regrets[row + job]));
            if (estimate < children.cutoff) {
                children.offer(parent, offset, key + keyOf(end, job) + mix(Long.MIN_VALUE + job), estimate);
            }
        }
        return Long.bitCount(choices);
    }

    private double regretOf(long choices, int[] guide, int first, int row) {
        double sum = 0;
        for (long left = choices; left != 0; left &= left - 1) {
            sum += regrets[row + guide[first + Long.numberOfTrailingZeros(left)]];
        }
        return sum;
    }

    private int firstFree(int parent) {
        int first = 0;
        for (int on = 1; on < machines; on++) {
            first = level.free[parent * machines + on] < level.free[parent * machines + first] ? on : first;
        }
        return first;
    }

    /** A bit for each job that may come next. */
    private long choices(int parent) {
        int room = Math.min(Long.SIZE, tables.jobs - level.first[parent]);
        long left = ~level.taken[parent] & (-1L >>> (Long.SIZE - room));
        long beyond = window < Long.SIZE ? left : 0;
        for (int count = 0; count < window && beyond != 0; count++) {
            beyond &= beyond - 1;
        }
        return left ^ beyond;
    }

    private void keep(int[] guide, int length, int child) {
        int parent = children.parent[child];
        int job = guide[level.first[parent] + children.offset[child]];
        parents[length][child] = parent;
        added[length][child] = job;
        long taken = level.taken[parent] | 1L << children.offset[child];
        int passed = Long.numberOfTrailingZeros(~taken);
        next.first[child] = level.first[parent] + passed;
        next.taken[child] = passed == Long.SIZE ? 0 : taken >>> passed;
        next.key[child] = children.key[child];
        for (int on = 0; on < machines; on++) {
            next.free[child * machines + on] = level.free[parent * machines + on];
            next.last[child * machines + on] = level.last[parent * machines + on];
            next.ahead[child * machines + on] = level.ahead[parent * machines + on];
        }
        int on = firstFree(parent);
        int at = child * machines + on;
        double end = tables.end(job, on, next.last[at], next.free[at], tables.release[job]);
        double ahead = values.ahead(end, job, next.last[at]);
        next.estimate[child] =
                level.estimate[parent] + tables.costs.at(job, end) - values.reward(job) + ahead - next.ahead[at];
        next.free[at] = end;
        next.last[at] = job;
        next.ahead[at] = ahead;
    }

    private Draft replay(int survivor) {
        int[] order = new int[tables.jobs];
        for (int length = tables.jobs - 1, at = survivor; length >= 0; at = parents[length--][at]) {
            order[length] = added[length][at];
        }
        PartialSchedule schedule = new PartialSchedule(tables);
        for (int job : order) {
            int first = 0;
            for (int on = 1; on < machines; on++) {
                first = schedule.free(on) < schedule.free(first) ? on : first;
            }
            schedule.add(job, first);
        }
        return schedule.draft();
    }

    /**
     * Keys are sums, so neither the order of the jobs nor that of the machines matters. Changeovers scatter the free
     * times, so there they count only roughly, or near twins would fill the beam.
     */
    private long keyOf(double free, int last) {
        if (last == NONE) {
            return 0;
        }
        return tables.hasChangeovers
                ? mix(((long) (free / tables.meanDuration)) * tables.families + tables.family[last])
                : mix(Double.doubleToRawLongBits(free));
    }

    private static long mix(long value) {
        long mixed = (value ^ (value >>> 31)) * 0xBF58476D1CE4E5B9L + 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 29)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 32);
    }
}
