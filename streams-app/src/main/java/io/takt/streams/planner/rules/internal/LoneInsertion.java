package io.takt.streams.planner.rules.internal;

import io.takt.core.Instance;
import io.takt.core.Job;
import java.util.Arrays;
import java.util.function.Supplier;

/** Adds jobs to an order without reordering those that are in it, in time close to linear. */
final class LoneInsertion {
    /** Beyond this many newcomers, one pass of the dispatch rule is cheaper than a pass for each. */
    private static final int MAX_ONE_BY_ONE = 32;

    /** Places of equal cost are told apart by the cost of a delay of this many mean durations, and of longer ones. */
    private static final double FIRST_DELAY = 2;

    private static final int DELAYS = 4;
    private static final double TIE_BREAK = 1e-6;

    private LoneInsertion() {}

    /** An order of all jobs of the instance in which those of {@code kept} stay in sequence. */
    static int[] complete(Instance instance, int[] kept, Supplier<int[]> byRule) {
        int size = instance.size();
        boolean[] isKept = new boolean[size];
        for (int job : kept) {
            isKept[job] = true;
        }
        if (size - kept.length > MAX_ONE_BY_ONE) {
            int[] order = byRule.get();
            int next = 0;
            for (int position = 0; position < size; position++) {
                order[position] = isKept[order[position]] ? kept[next++] : order[position];
            }
            return order;
        }
        int[] order = Arrays.copyOf(kept, size);
        double[] ends = new double[size];
        int length = kept.length;
        for (int job = 0; job < size; job++) {
            if (!isKept[job]) {
                int position = cheapestPosition(instance, order, length, instance.job(job), ends);
                System.arraycopy(order, position, order, position + 1, length - position);
                order[position] = job;
                length++;
            }
        }
        return order;
    }

    /** Never holds the machine idle for the newcomer. Among places of equal cost, the one that risks least wins. */
    private static int cheapestPosition(Instance instance, int[] order, int length, Job newcomer, double[] ends) {
        double free = 0;
        double work = newcomer.duration();
        for (int position = 0; position < length; position++) {
            Job job = instance.job(order[position]);
            free = Math.max(free, job.release()) + job.duration();
            ends[position] = free;
            work += job.duration();
        }
        double duration = newcomer.duration();
        double delay = FIRST_DELAY * work / (length + 1);
        int best = length;
        double least = costAndRisk(newcomer, Math.max(free, newcomer.release()) + duration, delay);
        // What it costs to push the job at this position, and those behind it, back by the newcomer's duration.
        double push = 0;
        for (int position = length - 1; position >= 0; position--) {
            Job job = instance.job(order[position]);
            double before = position == 0 ? 0 : ends[position - 1];
            double start = Math.max(before, job.release());
            if (start < newcomer.release()) {
                break;
            }
            push += costAndRisk(job, ends[position] + duration, delay) - costAndRisk(job, ends[position], delay);
            double end = Math.max(before, newcomer.release()) + duration;
            double added = costAndRisk(newcomer, end, delay) + push * Math.max(0, end - start) / duration;
            if (added < least) {
                least = added;
                best = position;
            }
            // Idle time absorbs a push, roughly in proportion.
            push *= Math.max(0, 1 - (start - before) / duration);
        }
        return best;
    }

    private static double costAndRisk(Job job, double end, double firstDelay) {
        double total = job.cost().at(end);
        double share = TIE_BREAK;
        double delay = firstDelay;
        for (int i = 0; i < DELAYS; i++) {
            total += share * job.cost().at(end + delay);
            share /= 8;
            delay *= 3;
        }
        return total;
    }
}
