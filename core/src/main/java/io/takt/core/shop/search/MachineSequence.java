package io.takt.core.shop.search;

import java.util.Arrays;

/** One machine's jobs, where no job waits for another machine. Running sums let a stretch of them be priced at once. */
final class MachineSequence {
    final int machine;
    int size;
    int[] jobs = new int[0];
    double[] ends = new double[0];
    double[] setups = new double[0];

    // Sums over the jobs before each place.
    double[] costs = new double[1];
    private double[] slopes = new double[1];
    private double[] beyondSlopes = new double[1];

    /** The next place whose job waits for its release, which absorbs a delay. */
    private int[] nextIdle = new int[0];

    private final ShopTables tables;

    MachineSequence(ShopTables tables, int machine) {
        this.tables = tables;
        this.machine = machine;
    }

    double cost() {
        return costs[size];
    }

    int jobBefore(int place) {
        return place == 0 ? ShopTables.NONE : jobs[place - 1];
    }

    double freeAt(int place) {
        return place == 0 ? 0 : ends[place - 1];
    }

    /** The first place of the batch, of one family, that holds a place. */
    int batchStart(int place) {
        int start = place;
        while (start > 0 && tables.family[jobs[start - 1]] == tables.family[jobs[place]]) {
            start--;
        }
        return start;
    }

    /** The first place after that batch. */
    int batchEnd(int place) {
        int end = place + 1;
        while (end < size && tables.family[jobs[end]] == tables.family[jobs[place]]) {
            end++;
        }
        return end;
    }

    /** The place of the job that runs at a time, or the size. */
    int placeAt(double time) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ends[middle] <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The least that a stretch costs if its first job ends this much later, or earlier. */
    double leastCost(int from, int to, double shift) {
        double cost = costs[to] - costs[from];
        return shift >= 0
                ? cost + shift * (slopes[Math.min(to, nextIdle[from])] - slopes[from])
                : cost + shift * (slopes[to] - slopes[from]) - (beyondSlopes[to] - beyondSlopes[from]);
    }

    /** The earliest that it then ends. */
    double leastEnd(int from, int to, double shift) {
        return ends[to - 1] + (shift < 0 || nextIdle[from] >= to ? shift : 0);
    }

    /** Replaces the jobs from a place on. */
    void replace(int from, int[] rest, int count) {
        size = from + count;
        if (size > jobs.length) {
            grow(Math.min(tables.jobs, 2 * size));
        }
        System.arraycopy(rest, 0, jobs, from, count);
        for (int place = from; place < size; place++) {
            int job = jobs[place];
            ends[place] = tables.end(job, machine, jobBefore(place), freeAt(place), tables.release[job]);
            setups[place] = tables.setup(job, machine, jobBefore(place));
            double cost = tables.costs.at(job, ends[place]);
            costs[place + 1] = costs[place] + cost + tables.costs.ofChangeover(job, setups[place]);
            slopes[place + 1] = slopes[place] + tables.costs.slope(job, ends[place], cost);
            beyondSlopes[place + 1] = beyondSlopes[place] + tables.costs.beyondSlope(job, cost);
        }
        int idle = Integer.MAX_VALUE;
        for (int place = size - 1; place >= 0 && (place >= from - 1 || nextIdle[place] != idle); place--) {
            nextIdle[place] = idle;
            idle = tables.release[jobs[place]] > freeAt(place) ? place : idle;
        }
    }

    private void grow(int capacity) {
        jobs = Arrays.copyOf(jobs, capacity);
        ends = Arrays.copyOf(ends, capacity);
        setups = Arrays.copyOf(setups, capacity);
        nextIdle = Arrays.copyOf(nextIdle, capacity);
        costs = Arrays.copyOf(costs, capacity + 1);
        slopes = Arrays.copyOf(slopes, capacity + 1);
        beyondSlopes = Arrays.copyOf(beyondSlopes, capacity + 1);
    }
}
