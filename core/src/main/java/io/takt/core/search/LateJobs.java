package io.takt.core.search;

import io.takt.core.internal.Budget;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Chooses the jobs that are late, by Lawler and Moore's dynamic program. Each job either ends on time or pays the step
 * that its cost takes then. That leaves out releases and all later costs, so it bounds any problem, and solves one of late
 * fees alone.
 */
final class LateJobs {
    private static final long MOST_STATES = 200_000_000;

    /** Costs with no common unit would take any number of sums, but more than these gain nothing. */
    private static final long MOST_SUMS_PER_JOB = 1000;

    /** It takes at most one part in this many of the budget. */
    private static final int SHARE = 20;

    /** Steps that explain less than this share of the incumbent's cost are not worth the time. */
    private static final double LEAST_SHARE = 0.2;

    private final Problem problem;
    private final double[] onTimeUntil;
    private final double[] step;

    private LateJobs(Problem problem) {
        this.problem = problem;
        onTimeUntil = problem.onTimeUntil();
        step = new double[problem.size];
        for (int job = 0; job < problem.size; job++) {
            onTimeUntil[job] += Problem.ROUNDING * problem.horizon;
            step[job] = Math.max(0, problem.costFloor(job, onTimeUntil[job]) - problem.leastCost(job));
        }
    }

    /** Gives the incumbent a bound and an order, where steps in the costs matter. */
    static void solve(Problem problem, Incumbent incumbent, Budget budget) {
        if (!problem.linear) {
            new LateJobs(problem).improve(incumbent, budget);
        }
    }

    private void improve(Incumbent incumbent, Budget budget) {
        double[] starts = problem.starts(incumbent.order());
        double least = 0;
        double paid = 0;
        for (int job = 0; job < problem.size; job++) {
            least += problem.leastCost(job);
            paid += starts[job] + problem.duration[job] > onTimeUntil[job] ? step[job] : 0;
        }
        long affordable = Math.min(MOST_STATES, budget.remaining() / SHARE) / problem.size;
        long most = Math.min(affordable, MOST_SUMS_PER_JOB * problem.size);
        if (most == 0 || paid <= LEAST_SHARE * (incumbent.cost() - least)) {
            return;
        }
        // Steps are rounded down to the unit, which keeps the bound valid.
        double unit = Math.max(problem.costUnit, paid / (double) most);
        int sums = (int) (paid / unit) + 2;
        int[] units = Arrays.stream(step)
                .mapToInt(each -> (int) Math.min(sums, each / unit + Problem.ROUNDING))
                .toArray();
        int[] byDue = Orders.byKey(onTimeUntil);
        BitSet[] isLate = new BitSet[problem.size];
        double[] busy = leastBusy(byDue, units, sums, isLate);
        budget.spend((long) problem.size * busy.length);
        int fewest = 0;
        while (fewest < busy.length && Double.isInfinite(busy[fewest])) {
            fewest++;
        }
        if (fewest < busy.length) {
            incumbent.raiseBound(least + fewest * unit);
            incumbent.offer("late jobs", order(byDue, units, isLate, fewest));
        }
    }

    /** For each sum of steps, the least work on time that pays no more. Notes which jobs that makes late. */
    private double[] leastBusy(int[] byDue, int[] units, int sums, BitSet[] isLate) {
        double[] busy = new double[sums];
        for (int job : byDue) {
            isLate[job] = new BitSet(sums);
            for (int sum = sums - 1; sum >= 0; sum--) {
                double end = busy[sum] + problem.duration[job];
                double ifOnTime = end <= onTimeUntil[job] ? end : Double.POSITIVE_INFINITY;
                double ifLate = sum >= units[job] ? busy[sum - units[job]] : Double.POSITIVE_INFINITY;
                busy[sum] = ifLate < ifOnTime ? ifLate : ifOnTime;
                isLate[job].set(sum, ifLate < ifOnTime);
            }
        }
        return busy;
    }

    private int[] order(int[] byDue, int[] units, BitSet[] isLate, int paid) {
        double[] key = onTimeUntil.clone();
        int sum = paid;
        for (int job : Orders.reversed(byDue)) {
            if (isLate[job].get(sum)) {
                sum -= units[job];
                key[job] += 2 * problem.horizon;
            }
        }
        return Orders.withoutWaiting(problem, Orders.byKey(key));
    }
}
