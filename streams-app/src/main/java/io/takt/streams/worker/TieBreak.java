package io.takt.streams.worker;

import io.takt.core.DispatchRule;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import java.util.Arrays;

/**
 * Chooses among orders of equal cost. To a solver, idle time and a job done just in time are free; in a shop where more
 * work will come they are not. So jobs move forward as the dispatch rule would have them, wherever that costs nothing.
 */
public final class TieBreak {
    /** The rest of the plan will be made again before its turn comes. */
    private static final int POSITIONS = 200;

    private static final int REACH = 64;

    private TieBreak() {}

    public static Solution apply(Solution solution) {
        Instance instance = solution.schedule().instance();
        int[] order = solution.schedule().order();
        int[] rank = rankByRule(instance, Arrays.copyOf(order, Math.min(POSITIONS + REACH, order.length)));
        double free = 0;
        for (int position = 0; position < Math.min(POSITIONS, order.length); position++) {
            int best = position;
            for (int from = position + 1; from < Math.min(position + REACH, order.length); from++) {
                if (comesFirst(instance, rank, order[from], order[best], free)
                        && isFree(instance, order, position, from, free)) {
                    best = from;
                }
            }
            int job = order[best];
            System.arraycopy(order, position, order, position + 1, best - position);
            order[position] = job;
            free = end(instance.job(job), free);
        }
        Schedule tidy = Schedule.of(instance, order);
        return tidy.cost() <= solution.cost()
                ? new Solution(tidy, solution.lowerBound(), solution.stages(), solution.elapsed())
                : solution;
    }

    /** By index in the instance, and only for the given jobs. */
    private static int[] rankByRule(Instance instance, int[] jobs) {
        int[] byRule = DispatchRule.order(
                Instance.of(Arrays.stream(jobs).mapToObj(instance::job).toList()));
        int[] rank = new int[instance.size()];
        for (int position = 0; position < byRule.length; position++) {
            rank[jobs[byRule[position]]] = position;
        }
        return rank;
    }

    private static boolean comesFirst(Instance instance, int[] rank, int job, int other, double free) {
        double start = Math.max(free, instance.job(job).release());
        double otherStart = Math.max(free, instance.job(other).release());
        return start < otherStart || (start == otherStart && rank[job] < rank[other]);
    }

    /** Whether a job can move forward without adding cost or delaying the jobs that were behind it. */
    private static boolean isFree(Instance instance, int[] order, int to, int from, double free) {
        Job moved = instance.job(order[from]);
        double before = free;
        double after = end(moved, free);
        double added = moved.cost().at(after);
        for (int position = to; position < from; position++) {
            Job job = instance.job(order[position]);
            before = end(job, before);
            after = end(job, after);
            added += job.cost().at(after) - job.cost().at(before);
        }
        before = end(moved, before);
        return after <= before * (1 + 1e-12) && added <= moved.cost().at(before);
    }

    private static double end(Job job, double free) {
        return Math.max(free, job.release()) + job.duration();
    }
}
