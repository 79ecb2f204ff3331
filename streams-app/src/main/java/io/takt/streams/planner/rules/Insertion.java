package io.takt.streams.planner.rules;

import io.takt.core.DispatchRule;
import io.takt.core.Instance;
import io.takt.core.Job;
import java.util.Arrays;

/** Adds jobs to an order without reordering those that are in it, in time close to linear. */
final class Insertion {
    /** Beyond this many newcomers, one pass of the dispatch rule is cheaper than a pass for each. */
    private static final int MAX_ONE_BY_ONE = 64;

    private Insertion() {}

    /** An order of all jobs of the instance in which those of {@code kept} stay in sequence. */
    static int[] complete(Instance instance, int[] kept) {
        int size = instance.size();
        boolean[] isKept = new boolean[size];
        for (int job : kept) {
            isKept[job] = true;
        }
        if (size - kept.length > MAX_ONE_BY_ONE) {
            int[] order = DispatchRule.order(instance);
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

    /** Never holds the machine idle for the newcomer. Among equal places the last wins, as it moves the fewest jobs. */
    private static int cheapestPosition(Instance instance, int[] order, int length, Job newcomer, double[] ends) {
        double free = 0;
        for (int position = 0; position < length; position++) {
            Job job = instance.job(order[position]);
            free = Math.max(free, job.release()) + job.duration();
            ends[position] = free;
        }
        double duration = newcomer.duration();
        int best = length;
        double least = newcomer.cost().at(Math.max(free, newcomer.release()) + duration);
        // What it costs to push the job at this position, and those behind it, back by the newcomer's duration.
        double push = 0;
        for (int position = length - 1; position >= 0; position--) {
            Job job = instance.job(order[position]);
            double before = position == 0 ? 0 : ends[position - 1];
            double start = Math.max(before, job.release());
            if (start < newcomer.release()) {
                break;
            }
            push += job.cost().at(ends[position] + duration) - job.cost().at(ends[position]);
            double end = Math.max(before, newcomer.release()) + duration;
            double added = newcomer.cost().at(end) + push * Math.max(0, end - start) / duration;
            if (added < least) {
                least = added;
                best = position;
            }
            // Idle time absorbs a push, roughly in proportion.
            push *= Math.max(0, 1 - (start - before) / duration);
        }
        return best;
    }
}
