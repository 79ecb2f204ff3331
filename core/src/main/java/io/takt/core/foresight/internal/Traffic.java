package io.takt.core.foresight.internal;

import io.takt.core.StandardCost;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Running sums over the jobs that have lately come to a shop. All are halved now and then, so old jobs fade. */
public final class Traffic {
    /** The sums are halved at this many priced jobs, or at ten times as many in all. */
    private static final int MEMORY = 800;

    private static final int MOST_FAMILIES = 64;

    /** A machine or a family is forgotten once it counts for less than this share of a job. */
    private static final double FADED = 0.1;

    // A list that is sent at once is no traffic. Jobs must have come at many moments, over many jobs' time.
    private static final int LEAST_MOMENTS = 20;
    private static final int LEAST_DURATIONS = 10;

    /** Jobs that come within this share of a mean duration of each other come at one moment. */
    private static final double SAME_MOMENT = 0.001;

    /** Traffic has stopped after this many times the mean gap between its moments. */
    private static final int QUIET_GAPS = 200;

    // The places of the sums, as they are stored. New ones go at the end.
    private static final int LAST = 0;
    private static final int ELAPSED = 1;
    private static final int MOMENTS = 2;
    private static final int JOBS = 3;
    private static final int WORK = 4;
    private static final int PRICED = 5;
    private static final int WEIGHT = 6;
    private static final int SLACK = 7;
    private static final int URGENCY = 8;
    private static final int URGENCY_SQUARED = 9;
    private static final int SUMS = 10;

    private final double[] sums;
    private final Map<String, Double> work;
    private final Map<String, Double> families;

    public Traffic() {
        this(List.of(), Map.of(), Map.of());
    }

    /** Takes what {@link #sums}, {@link #workByMachine} and {@link #jobsByFamily} gave. */
    public Traffic(List<Double> stored, Map<String, Double> work, Map<String, Double> families) {
        sums = new double[SUMS];
        Arrays.setAll(sums, index -> index < stored.size() ? stored.get(index) : 0);
        this.work = new TreeMap<>(work);
        this.families = new TreeMap<>(families);
    }

    /** What a unit of delay costs a job that is late. A fee counts as spread over the job's own work. */
    public static double lateWeight(StandardCost cost, double work) {
        return cost.completionWeight() + (cost.hasDue() ? cost.tardinessWeight() + cost.lateFee() / work : 0);
    }

    /** Counts a job, whose cost has the time of its arrival as zero. */
    public void add(double time, Map<String, Double> durations, @Nullable String family, StandardCost cost) {
        double duration = 0;
        for (Map.Entry<String, Double> choice : durations.entrySet()) {
            duration += choice.getValue() / durations.size();
            work.merge(choice.getKey(), choice.getValue() / durations.size(), Double::sum);
        }
        if (sums[JOBS] == 0 || time > sums[LAST]) {
            sums[ELAPSED] += sums[JOBS] == 0 ? 0 : time - sums[LAST];
            sums[MOMENTS] += sums[JOBS] == 0 || time - sums[LAST] > SAME_MOMENT * meanWork() ? 1 : 0;
            sums[LAST] = time;
        }
        sums[JOBS] += 1;
        sums[WORK] += duration;
        if (family != null && (families.size() < MOST_FAMILIES || families.containsKey(family))) {
            families.merge(family, 1.0, Double::sum);
        }
        double weight = duration > 0 ? lateWeight(cost, duration) : 0;
        if (weight > 0) {
            double urgency = StrictMath.log(weight / duration);
            sums[PRICED] += 1;
            sums[WEIGHT] += weight;
            sums[SLACK] += cost.completionWeight() > 0 ? 0 : Math.max(0, cost.due() - duration);
            sums[URGENCY] += urgency;
            sums[URGENCY_SQUARED] += urgency * urgency;
        }
        if (sums[PRICED] >= MEMORY || sums[JOBS] >= 10 * MEMORY) {
            halve();
        }
    }

    /** Whether more jobs like these are to be expected at a time. */
    public boolean isFlowing(double now) {
        return sums[MOMENTS] >= LEAST_MOMENTS
                && sums[PRICED] >= 1
                && sums[ELAPSED] >= LEAST_DURATIONS * meanWork()
                && now - sums[LAST] <= QUIET_GAPS * sums[ELAPSED] / sums[MOMENTS];
    }

    public List<Double> sums() {
        return Arrays.stream(sums).boxed().toList();
    }

    /** A job's work is shared evenly among the machines that can do it. */
    public Map<String, Double> workByMachine() {
        return Collections.unmodifiableMap(work);
    }

    public Map<String, Double> jobsByFamily() {
        return Collections.unmodifiableMap(families);
    }

    /** The time over which the sums were taken, up to now. */
    double span(double now) {
        return sums[ELAPSED] + Math.max(0, now - sums[LAST]);
    }

    double jobs() {
        return sums[JOBS];
    }

    double meanWork() {
        return sums[WORK] / sums[JOBS];
    }

    double meanWeight() {
        return sums[WEIGHT] / sums[PRICED];
    }

    double meanSlack() {
        return sums[SLACK] / sums[PRICED];
    }

    double stepsPerOrder() {
        return sums[JOBS] / sums[PRICED];
    }

    double shareOf(@Nullable String family) {
        return family == null ? 0 : families.getOrDefault(family, 0.0) / sums[JOBS];
    }

    /** How many standard deviations a job's weight for each unit of work lies above that of the traffic. */
    double urgencyOf(double weight, double duration) {
        double mean = sums[URGENCY] / sums[PRICED];
        double variance = sums[URGENCY_SQUARED] / sums[PRICED] - mean * mean;
        return (StrictMath.log(weight / duration) - mean) / Math.sqrt(Math.max(0.01, variance));
    }

    private void halve() {
        for (int index = ELAPSED; index < sums.length; index++) {
            sums[index] /= 2;
        }
        work.replaceAll((name, sum) -> sum / 2);
        work.values().removeIf(sum -> sum < FADED * meanWork());
        families.replaceAll((name, count) -> count / 2);
        families.values().removeIf(count -> count < FADED);
    }
}
