package io.takt.core.search;

import io.takt.core.Cost;
import io.takt.core.Curve;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.SolveOptions;
import io.takt.core.StandardCost;
import io.takt.core.internal.Budget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Random instances of every cost form and kind of time, and their optima by brute force. */
final class SmallInstances {
    private static final double[] UNITS = {1, 1, 20, 0.1, 1.0 / 60_000, 3_600_000};
    private static final double[] RELEASE_SPREADS = {0, 0, 0.5, 1, 20};
    private static final int FORMS = 7;

    private SmallInstances() {}

    static Instance any(long seed, int maxJobs) {
        Random random = new Random(seed);
        return draw(
                random, 2 + random.nextInt(maxJobs - 1), UNITS[random.nextInt(UNITS.length)], random.nextInt(3) > 0);
    }

    static Instance whole(long seed, int jobs) {
        return draw(new Random(seed), jobs, 1 + (seed & 1), true);
    }

    private static Instance draw(Random random, int size, double unit, boolean whole) {
        int longest = random.nextBoolean() ? 5 : 300;
        double work = size * longest / 2.0;
        double spread = RELEASE_SPREADS[random.nextInt(RELEASE_SPREADS.length)];
        int forms = 1 + random.nextInt(FORMS);
        List<Job> jobs = new ArrayList<>();
        for (int index = 0; index < size; index++) {
            double duration = unit * (1 + time(random, longest, whole));
            double release = unit * time(random, spread * work, whole);
            double due = unit * time(random, (1 + spread) * work, whole);
            jobs.add(new Job("j" + index, duration, release, cost(random, random.nextInt(forms), due, unit * work)));
        }
        return Instance.of(jobs);
    }

    private static double time(Random random, double latest, boolean whole) {
        double time = random.nextDouble() * latest;
        return whole ? Math.floor(time) : time;
    }

    private static Cost cost(Random random, int form, double due, double work) {
        double weight = random.nextInt(10);
        return switch (form) {
            case 0 -> StandardCost.tardiness(due, weight);
            case 1 -> StandardCost.tardiness(due, weight / 10).withCompletion(random.nextInt(4), 1);
            case 2 -> StandardCost.FREE.withCompletion(weight, 0.5 + random.nextDouble());
            case 3 -> StandardCost.tardiness(due, 0).withLateFee(weight * work);
            case 4 ->
                new Curve(List.of(
                        new Curve.Point(due / 2, 0),
                        new Curve.Point(due, weight * work),
                        new Curve.Point(due, 10 * work)));
            case 5 -> new StandardCost(due, weight, 1, 1, due - work / 2, work, Curve.NONE);
            default -> end -> weight * work * (Math.atan((end - due) / work) - 1);
        };
    }

    static int[] shuffled(Instance instance, long seed) {
        List<Integer> order = IntStream.range(0, instance.size()).boxed().collect(Collectors.toList());
        Collections.shuffle(order, new Random(seed));
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    static Budget unlimited() {
        return Budget.of(SolveOptions.defaults().withWorkLimit(Long.MAX_VALUE), 0, () -> false);
    }

    /** Tries every order. */
    static Schedule optimum(Instance instance) {
        int[] best = new int[instance.size()];
        permute(instance, IntStream.range(0, instance.size()).toArray(), 0, 0, 0, best, Double.POSITIVE_INFINITY);
        return Schedule.of(instance, best);
    }

    private static double permute(
            Instance instance, int[] order, int depth, double free, double cost, int[] best, double bestCost) {
        if (depth == order.length && cost < bestCost) {
            System.arraycopy(order, 0, best, 0, order.length);
            return cost;
        }
        double least = bestCost;
        for (int pick = depth; pick < order.length; pick++) {
            swap(order, depth, pick);
            Job job = instance.job(order[depth]);
            double end = Math.max(free, job.release()) + job.duration();
            least = permute(instance, order, depth + 1, end, cost + job.cost().at(end), best, least);
            swap(order, depth, pick);
        }
        return least;
    }

    private static void swap(int[] order, int a, int b) {
        int job = order[a];
        order[a] = order[b];
        order[b] = job;
    }

    /** What two ways of adding up the same costs may differ by. */
    static double rounding(Instance instance) {
        return 1e-11
                * instance.jobs().stream()
                        .mapToDouble(job -> Math.abs(job.cost().at(instance.horizon()))
                                + Math.abs(job.cost().at(0)))
                        .sum();
    }
}
