package io.takt.core.search;

import io.takt.core.Cost;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import java.util.Arrays;
import java.util.stream.IntStream;

/** An instance laid out in primitive arrays for the hot loops. Shared between threads and never changed. */
final class Problem {
    /** Costs that differ by less than this share are the same but for rounding. */
    static final double ROUNDING = 1e-12;

    /** As in {@link StandardCost}. */
    private static final double ON_TIME_TOLERANCE = 1e-13;

    private static final int LINEAR_WORK = 1;
    private static final int GENERAL_WORK = 2;
    private static final double NOT_PLAIN = 0;
    private static final int BISECTIONS = 52;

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
    private final double[] lateFee;
    /** How late a job may be by rounding, and pay no fee. */
    private final double[] feeAfter;

    private final boolean hasFees;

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
        lateFee = new double[size];
        feeAfter = new double[size];
        for (int job = 0; job < size; job++) {
            if (costs[job] instanceof StandardCost cost && isPlain(instance.job(job))) {
                exponent[job] = cost.completionWeight() > 0 ? cost.exponent() : 1;
                due[job] = cost.hasDue() ? cost.due() : 0;
                tardinessWeight[job] = cost.hasDue() ? cost.tardinessWeight() : 0;
                lateFee[job] = cost.hasDue() ? cost.lateFee() : 0;
                feeAfter[job] = ON_TIME_TOLERANCE * Math.abs(due[job]);
                completionWeight[job] = cost.completionWeight();
                origin[job] = cost.completionWeight() > 0 ? cost.origin() : 0;
            }
        }
        boolean straight = Arrays.stream(exponent).allMatch(power -> power == 1);
        hasFees = Arrays.stream(lateFee).anyMatch(fee -> fee > 0);
        linear = straight && !hasFees;
        effort = straight ? LINEAR_WORK : GENERAL_WORK;
        costUnit = straight ? costUnit() : 0;
    }

    /** The same jobs, all released, with other costs. */
    Problem(Problem other, Cost[] otherCosts) {
        instance = other.instance;
        size = other.size;
        duration = other.duration;
        release = new double[size];
        byRelease = other.byRelease;
        meanDuration = other.meanDuration;
        horizon = other.earliestEnd;
        earliestEnd = other.earliestEnd;
        timeUnit = other.timeUnit;
        costUnit = 0;
        effort = GENERAL_WORK;
        linear = false;
        hasFees = false;
        costs = otherCosts;
        double[] none = new double[size];
        due = none;
        tardinessWeight = none;
        completionWeight = none;
        origin = none;
        exponent = none;
        lateFee = none;
        feeAfter = none;
    }

    private double costUnit() {
        double ofTime =
                CommonUnit.of(duration, release, due, origin) * CommonUnit.of(tardinessWeight, completionWeight);
        boolean hasWeights = IntStream.range(0, size).anyMatch(job -> tardinessWeight[job] + completionWeight[job] > 0);
        return !hasFees || (hasWeights && ofTime == 0) ? ofTime : CommonUnit.of(new double[] {ofTime}, lateFee);
    }

    /** For each job, the last end at which it has its least cost. */
    double[] onTimeUntil() {
        double[] ends = new double[size];
        Arrays.setAll(ends, this::onTimeUntil);
        return ends;
    }

    private double onTimeUntil(int job) {
        double low = release[job] + duration[job];
        double least = leastCost(job);
        double high = horizon;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            if (cost(job, middle) > least) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }

    /** Whether the cost is weighted tardiness, a late fee and a weighted power of completion time, and nothing else. */
    private static boolean isPlain(Job job) {
        return job.cost() instanceof StandardCost cost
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
        double cost = tardinessWeight[job] * 0.5 * (late + Math.abs(late)) + completionWeight[job] * age;
        return hasFees && late > feeAfter[job] ? cost + lateFee[job] : cost;
    }

    /** At most the cost of an end that differs from this one only by rounding, which matters where a cost has a step. */
    double costFloor(int job, double end) {
        boolean mayStep = !linear && exponent[job] == NOT_PLAIN;
        return cost(job, mayStep ? Math.max(release[job] + duration[job], end * (1 - ROUNDING)) : end);
    }

    /** Whether the cost bends one way only between two ends, and has no corner or step. */
    boolean isSmooth(int job, double from, double to) {
        return exponent[job] != NOT_PLAIN && (to <= due[job] || from > due[job] + feeAfter[job]);
    }

    /** At least how far a {@link #isSmooth smooth} cost hangs below its chord. */
    double sag(int job, double from, double to) {
        return exponent[job] <= 1 ? 0 : Math.max(0, cost(job, from) + cost(job, to) - 2 * cost(job, (from + to) / 2));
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
