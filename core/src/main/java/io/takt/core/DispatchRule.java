package io.takt.core;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Builds an order at once, for any cost form: whenever the machine is free, it takes the released job whose cost rises
 * fastest for its duration, looking a little ahead. This is the apparent-tardiness-cost idea, read off the cost itself.
 */
public final class DispatchRule implements Solver {
    /** Ranking all jobs again before every pick is quadratic, so the jobs ranked in all are kept to about this. */
    private static final int RANKED_JOBS = 100_000;

    private static final int MIN_RANKINGS = 24;

    /** How many steps, each twice as far as the last, a job looks ahead. */
    private static final int LOOK_AHEAD_STEPS = 3;

    private static final double FIRST_STEP_IN_DURATIONS = 1.5;

    @Override
    public Solution solve(Instance instance, SolveOptions options) {
        long began = System.nanoTime();
        Schedule schedule = Schedule.of(instance, order(instance));
        Duration elapsed = Duration.ofNanos(System.nanoTime() - began);
        return new Solution(
                schedule,
                OptionalDouble.empty(),
                List.of(new Solution.Stage("rule", schedule.cost(), elapsed)),
                elapsed);
    }

    /** The jobs' indexes, first to last. */
    public static int[] order(Instance instance) {
        int size = instance.size();
        int picksPerRanking = 1 + size / Math.max(MIN_RANKINGS, RANKED_JOBS / (size + 1));
        double meanDuration =
                instance.jobs().stream().mapToDouble(Job::duration).average().orElse(1);
        double firstStep = meanDuration * Math.max(FIRST_STEP_IN_DURATIONS, picksPerRanking);
        int[] byRelease = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(job -> instance.job(job).release()))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] urgency = new double[size];
        Comparator<Integer> mostUrgent = (a, b) -> Double.compare(urgency[b], urgency[a]);
        PriorityQueue<Integer> waiting = new PriorityQueue<>(mostUrgent);
        int[] order = new int[size];
        int released = 0;
        double time = 0;
        for (int position = 0; position < size; position++) {
            if (waiting.isEmpty()) {
                time = Math.max(time, instance.job(byRelease[released]).release());
            }
            List<Integer> toRank = new ArrayList<>();
            if (position % picksPerRanking == 0) {
                toRank.addAll(waiting);
                waiting.clear();
            }
            while (released < size && instance.job(byRelease[released]).release() <= time) {
                toRank.add(byRelease[released++]);
            }
            for (int job : toRank) {
                urgency[job] = urgency(instance.job(job), time, firstStep, instance.horizon());
                waiting.add(job);
            }
            order[position] = waiting.remove();
            time += instance.job(order[position]).duration();
        }
        return order;
    }

    /** The steepest average rise of cost over the look-ahead steps; a far one only breaks ties among jobs with slack. */
    private static double urgency(Job job, double time, double firstStep, double lastEnd) {
        double end = time + job.duration();
        double now = job.cost().at(end);
        double steepest = 0;
        double step = firstStep;
        for (int i = 0; i < LOOK_AHEAD_STEPS; i++) {
            steepest = Math.max(steepest, (job.cost().at(end + step) - now) / step / (1 << i));
            step *= 2;
        }
        double far = Math.max(step, lastEnd - end);
        return (steepest + 1e-6 * (job.cost().at(end + far) - now) / far) / job.duration();
    }
}
