package io.takt.core.search;

import io.takt.core.Cost;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import java.util.Arrays;

/** An instance laid out in primitive arrays for the hot loops. Shared between threads and never changed. */
final class Problem {
    /** Costs that differ by less than this share are the same but for rounding. */
    static final double ROUNDING = 1e-12;

    private static final int LINEAR_WORK = 1;
    private static final int GENERAL_WORK = 2;
    private static final double NOT_PLAIN = 0;

    final Instance instance;
    final int size;
    final double[] duration;
    final double[] release;
    final int[] byRelease;
    final double meanDuration;
    final double horizon;
    final double earliestEnd;

    /** A unit of which every duration and release is a whole multiple, or zero if there is none. */
    final double timeUnit;

    /** A unit of which every schedule's cost is a whole multiple, or zero if there is none. */
    final double costUnit;

    /** How many times dearer than usual one step of a hot loop is with these costs. */
    final int effort;

    /** Whether every cost is weighted tardiness plus weighted completion time, which have a fast path. */
    final boolean linear;

    private final Cost[] costs;
    private final double[] due;
    private final double[] tardinessWeight;
    private final double[] completionWeight;
    private final double[] origin;
    private final double[] exponent;

    Problem(Instance instance) {
        this.instance = instance;
        size = instance.size();
        duration = instance.jobs().stream().mapToDouble(Job::duration).toArray();
        release = instance.jobs().stream().mapToDouble(Job::release).toArray();
        costs = instance.jobs().stream().map(Job::cost).toArray(Cost[]::new);
        byRelease = Orders.byKey(release);
        meanDuration = Arrays.stream(duration).average().orElse(1);
        horizon = instance.horizon();
        earliestEnd = instance.earliestEnd();
        timeUnit = CommonUnit.of(duration, release);
        due = new double[size];
        tardinessWeight = new double[size];
        completionWeight = new double[size];
        origin = new double[size];
        exponent = new double[size];
        for (int job = 0; job < size; job++) {
            if (costs[job] instanceof StandardCost cost && isPlain(instance.job(job))) {
                exponent[job] = cost.completionWeight() > 0 ? cost.exponent() : 1;
                due[job] = cost.hasDue() ? cost.due() : 0;
                tardinessWeight[job] = cost.hasDue() ? cost.tardinessWeight() : 0;
                completionWeight[job] = cost.completionWeight();
                origin[job] = cost.completionWeight() > 0 ? cost.origin() : 0;
            }
        }
        linear = Arrays.stream(exponent).allMatch(power -> power == 1);
        effort = linear ? LINEAR_WORK : GENERAL_WORK;
        costUnit = linear
                ? CommonUnit.of(duration, release, due, origin) * CommonUnit.of(tardinessWeight, completionWeight)
                : 0;
    }

    /** Whether the cost is weighted tardiness plus a weighted power of completion time, and nothing else. */
    private static boolean isPlain(Job job) {
        return job.cost() instanceof StandardCost cost
                && cost.lateFee() == 0
                && cost.curve().points().isEmpty()
                && (cost.completionWeight() == 0 || cost.origin() <= job.release());
    }

    /** The end must not be before the job's earliest. */
    double cost(int job, double end) {
        double age = end - origin[job];
        if (!linear && exponent[job] != 1) {
            if (exponent[job] == NOT_PLAIN) {
                return costs[job].at(end);
            }
            age = Power.of(age, exponent[job]);
        }
        double late = end - due[job];
        // Half of x + |x| is max(0, x) with no branch to mispredict.
        return tardinessWeight[job] * 0.5 * (late + Math.abs(late)) + completionWeight[job] * age;
    }

    /** At most the cost of an end that differs from this one only by rounding, which matters where a cost has a step. */
    double costFloor(int job, double end) {
        boolean mayStep = !linear && exponent[job] == NOT_PLAIN;
        return cost(job, mayStep ? Math.max(release[job] + duration[job], end * (1 - ROUNDING)) : end);
    }

    double leastCost(int job) {
        return cost(job, release[job] + duration[job]);
    }

    /** How fast the job's cost rises around the given end. */
    double slope(int job, double end) {
        if (linear) {
            return completionWeight[job] + (end > due[job] ? tardinessWeight[job] : 0);
        }
        double before = Math.max(end - meanDuration / 2, release[job] + duration[job]);
        return (cost(job, before + meanDuration) - cost(job, before)) / meanDuration;
    }

    /** When the job starts if the machine is free from the given time. */
    double start(int job, double free) {
        return release[job] > free ? release[job] : free;
    }

    double cost(int[] order) {
        double time = 0;
        double total = 0;
        for (int job : order) {
            time = start(job, time) + duration[job];
            total += cost(job, time);
        }
        return total;
    }

    /** Each job's start in the order, by job. */
    double[] starts(int[] order) {
        double[] starts = new double[size];
        double time = 0;
        for (int job : order) {
            starts[job] = start(job, time);
            time = starts[job] + duration[job];
        }
        return starts;
    }

    /** A bound at or above this proves that a schedule of the given cost is optimal. */
    double proofLevel(double cost) {
        return cost - Math.max(0.99 * costUnit, ROUNDING * Math.abs(cost));
    }
}
