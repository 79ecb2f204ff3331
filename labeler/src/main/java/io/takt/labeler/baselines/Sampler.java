package io.takt.labeler.baselines;

import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.labeler.ip.Deadline;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The paper's sampling heuristic: draws a start for each job, runs the jobs in that order, and keeps the best draw. */
final class Sampler {
    private final Instance instance;
    private final SplittableRandom random;
    private final int[] byRelease;
    private final boolean hasReleases;
    private int[] best;
    private double bestCost;

    /** Until the first draw, the best order is first come, first served. */
    Sampler(Instance instance, long seed) {
        this.instance = instance;
        random = new SplittableRandom(seed);
        byRelease = sorted(Comparator.comparingDouble(job -> instance.job(job).release()));
        hasReleases = instance.jobs().stream().anyMatch(job -> job.release() > 0);
        best = byRelease;
        bestCost = cost(best);
    }

    Schedule best() {
        return Schedule.of(instance, best);
    }

    /** Tries the mean starts, then up to this many draws. */
    void draw(StartShares shares, int draws, Deadline deadline) {
        tryStarts(shares::mean, 0.5);
        for (int draw = 0; draw < draws && !deadline.passed(); draw++) {
            // Every other draw takes all jobs at one quantile, which keeps neighbours together.
            double level = random.nextDouble();
            boolean together = draw % 2 == 0;
            tryStarts(job -> shares.quantile(job, together ? level : random.nextDouble()), random.nextDouble(0.5));
        }
    }

    /** Orders the jobs by the time at which they are {@code progress} done. Of equals, the one losing more goes first. */
    private void tryStarts(IntToDoubleFunction starts, double progress) {
        double[] time = new double[instance.size()];
        double[] urgency = new double[instance.size()];
        for (int index = 0; index < time.length; index++) {
            Job job = instance.job(index);
            double start = starts.applyAsDouble(index);
            double end = start + job.duration();
            time[index] = start + progress * job.duration();
            urgency[index] =
                    (job.cost().at(end + job.duration()) - job.cost().at(end)) / job.duration() / job.duration();
        }
        Comparator<Integer> first = (a, b) ->
                time[a] != time[b] ? Double.compare(time[a], time[b]) : Double.compare(urgency[b], urgency[a]);
        keepIfBetter(sorted(first));
        if (hasReleases) {
            keepIfBetter(withoutIdling(first));
        }
    }

    /** Whenever the machine is free, takes the first job that is released. */
    private int[] withoutIdling(Comparator<Integer> first) {
        PriorityQueue<Integer> waiting = new PriorityQueue<>(first);
        int[] order = new int[instance.size()];
        int released = 0;
        double free = 0;
        for (int position = 0; position < order.length; position++) {
            if (waiting.isEmpty()) {
                free = Math.max(free, instance.job(byRelease[released]).release());
            }
            while (released < order.length && instance.job(byRelease[released]).release() <= free) {
                waiting.add(byRelease[released++]);
            }
            order[position] = waiting.remove();
            free += instance.job(order[position]).duration();
        }
        return order;
    }

    private int[] sorted(Comparator<Integer> first) {
        return IntStream.range(0, instance.size())
                .boxed()
                .sorted(first)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private void keepIfBetter(int[] order) {
        double cost = cost(order);
        if (cost < bestCost) {
            best = order;
            bestCost = cost;
        }
    }

    private double cost(int[] order) {
        double free = 0;
        double cost = 0;
        for (int index : order) {
            Job job = instance.job(index);
            free = Math.max(free, job.release()) + job.duration();
            cost += job.cost().at(free);
        }
        return cost;
    }
}
