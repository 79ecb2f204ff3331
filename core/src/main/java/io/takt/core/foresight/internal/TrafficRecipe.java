package io.takt.core.foresight.internal;

import io.takt.core.StandardCost;
import io.takt.core.replay.internal.ShopHistory;
import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Pin;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A kind of random traffic, with whole minutes and weighted tardiness. Orders come at random moments.
 *
 * @param centres groups of machines; with more than one, each order visits several
 * @param families zero for no changeovers
 * @param changeover its mean, in mean durations
 * @param load the share of the machines' time that the work takes, without changeovers
 * @param slack the most, in mean durations for each step
 * @param skew zero for even durations, weights and families; at one, a few of each stand far out
 * @param batch the mean number of orders that come at one moment
 * @param notice how long before its release an order is known, in mean durations
 */
public record TrafficRecipe(
        int centres,
        int machinesPerCentre,
        int families,
        double changeover,
        double load,
        double slack,
        double skew,
        double batch,
        double notice) {
    private static final double MEAN_WORK = 50;
    private static final int HEAVIEST = 10;
    private static final int MOST_STEPS = 4;
    private static final int ONE_PLANT_IN = 8;

    /** Each machine of a centre takes this much longer than the one before it. */
    private static final double SLOWER = 0.15;

    /** Histories of the many kinds that the bundled model is trained on. The first of each eight is a plant's. */
    public static List<ShopHistory> assorted(int count, int steps, SplittableRandom random) {
        return IntStream.range(0, count)
                .mapToObj(index -> draw(random, index % ONE_PLANT_IN == 0).generate(steps, random.nextLong()))
                .toList();
    }

    /** Every kind keeps its machines busy. */
    private static TrafficRecipe draw(SplittableRandom random, boolean isPlant) {
        int families = random.nextInt(5) == 0 ? 0 : random.nextInt(2, isPlant ? 9 : 15);
        double changeover = families == 0 ? 0 : random.nextDouble(0.15, isPlant ? 0.8 : 1.1);
        double busy = families == 0 ? random.nextDouble(0.8, 0.95) : random.nextDouble(0.78, isPlant ? 0.95 : 1.02);
        return new TrafficRecipe(
                isPlant ? random.nextInt(1, 5) : 1,
                isPlant ? random.nextInt(1, 4) : 1,
                families,
                changeover,
                Math.min(0.95, busy / (1 + 0.5 * changeover * (1 - 1.0 / Math.max(1, families)))),
                isPlant ? random.nextDouble(3, 15) : random.nextDouble(6, 32),
                random.nextBoolean() ? 0 : random.nextDouble(0.4, 1.2),
                random.nextInt(8) == 0 ? random.nextDouble(1, 4) : 1,
                random.nextInt(8) == 0 ? random.nextDouble(5) : 0);
    }

    public ShopHistory generate(int steps, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Changeovers table = changeovers(random);
        List<List<ShopJob>> orders = new ArrayList<>();
        double work = 0;
        int count = 0;
        while (count < steps) {
            List<ShopJob> order = order(orders.size() + 1, random);
            orders.add(order);
            count += order.size();
            work += order.stream().mapToDouble(TrafficRecipe::meanDuration).sum();
        }
        double gap = work / orders.size() / (load * centres * machinesPerCentre);
        List<ShopJob> jobs = new ArrayList<>();
        double[] submitted = new double[count];
        double time = 0;
        for (List<ShopJob> order : orders) {
            time += random.nextDouble() * batch < 1 ? -StrictMath.log(1 - random.nextDouble()) * gap * batch : 0;
            double release = Math.rint(time + notice * MEAN_WORK);
            double due = release
                    + Math.rint(order.stream()
                                    .mapToDouble(TrafficRecipe::meanDuration)
                                    .sum()
                            + random.nextDouble() * slack * MEAN_WORK * order.size());
            StandardCost cost = StandardCost.tardiness(due, weight(random));
            for (int step = 0; step < order.size(); step++) {
                submitted[jobs.size()] = Math.rint(time);
                jobs.add(order.get(step)
                        .withRelease(release)
                        .withCost(step == order.size() - 1 ? cost : StandardCost.FREE));
            }
        }
        double[] overruns = new double[count];
        Arrays.fill(overruns, 1);
        return new ShopHistory(Shop.of(jobs, List.of(), table), submitted, overruns);
    }

    private List<ShopJob> order(int number, SplittableRandom random) {
        String family = families == 0 ? null : family((int) (families * StrictMath.pow(random.nextDouble(), 1 + skew)));
        List<Integer> unvisited =
                new ArrayList<>(IntStream.range(0, centres).boxed().toList());
        List<ShopJob> order = new ArrayList<>();
        for (int step = centres == 1 ? 1 : random.nextInt(2, Math.min(centres, MOST_STEPS) + 1); step > 0; step--) {
            int centre = unvisited.remove(random.nextInt(unvisited.size()));
            double work = skew == 0
                    ? 2 * MEAN_WORK * random.nextDouble()
                    : MEAN_WORK * StrictMath.exp(skew * (normal(random) - skew / 2));
            Map<String, Double> durations = new HashMap<>();
            for (int rank = 0; rank < machinesPerCentre; rank++) {
                durations.put(
                        "m" + (centre * machinesPerCentre + rank + 1),
                        Math.ceil(Math.max(1, work) * (1 + SLOWER * rank)));
            }
            List<String> after = order.isEmpty()
                    ? List.of()
                    : List.of(order.get(order.size() - 1).id());
            order.add(new ShopJob(
                    "o" + number + "-" + (order.size() + 1),
                    durations,
                    0,
                    StandardCost.FREE,
                    family,
                    after,
                    false,
                    Pin.NONE));
        }
        return order;
    }

    private double weight(SplittableRandom random) {
        return skew == 0 ? random.nextInt(1, HEAVIEST + 1) : Math.ceil(2 * StrictMath.exp(skew * normal(random)));
    }

    private Changeovers changeovers(SplittableRandom random) {
        Map<String, Map<String, Double>> times = new HashMap<>();
        for (int from = -1; families > 0 && from < families; from++) {
            Map<String, Double> row = new HashMap<>();
            for (int to = 0; to < families; to++) {
                if (to != from) {
                    row.put(family(to), Math.ceil(changeover * MEAN_WORK * random.nextDouble(0.4, 1.6)));
                }
            }
            times.put(from < 0 ? Changeovers.ANY : family(from), row);
        }
        return new Changeovers(times);
    }

    /** Nearly normal, and the same on any computer. */
    static double normal(SplittableRandom random) {
        return (random.nextDouble() + random.nextDouble() + random.nextDouble() + random.nextDouble() - 2)
                * Math.sqrt(3);
    }

    private static double meanDuration(ShopJob job) {
        return job.durations().values().stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElseThrow();
    }

    private static String family(int index) {
        return "f" + (index + 1);
    }
}
