package io.takt.core.internal;

import io.takt.core.InvalidInputException;
import io.takt.core.StandardCost;
import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * A kind of random shop, with whole times and weighted tardiness. Without routings its machines are all alike. With
 * them, they form work centres of about three machines that differ in speed.
 *
 * @param steps the most in one order
 * @param families zero for no changeovers
 */
public record ShopRecipe(int jobs, int machines, int steps, int families) {
    private static final int SHORTEST = 10;
    private static final int LONGEST = 120;
    private static final int LONGEST_CHANGEOVER = 50;
    private static final int HEAVIEST = 10;
    private static final int MACHINES_PER_CENTRE = 3;

    /** Each machine of a work centre takes this much longer than the one before it, in its first three. */
    private static final double SLOWER = 0.15;

    /** Due times are spread over this share of the time that the work would take on all machines. */
    private static final double DUE_SPREAD = 0.9;

    public ShopRecipe {
        if (jobs < 1 || machines < 1 || steps < 1 || families < 0) {
            throw new InvalidInputException(
                    "a shop needs at least one job, one machine and one step, and zero or more families");
        }
        if (machines > Shop.MAX_MACHINES
                || families > Shop.MAX_FAMILIES
                || (long) jobs * machines > Shop.MAX_TABLE_CELLS) {
            throw new InvalidInputException("a shop may have " + Shop.MAX_MACHINES + " machines, " + Shop.MAX_FAMILIES
                    + " families, and " + Shop.MAX_TABLE_CELLS + " for its jobs times its machines");
        }
    }

    public Shop generate(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<ShopJob> all = new ArrayList<>();
        for (int order = 1; all.size() < jobs; order++) {
            int length = Math.min(jobs - all.size(), steps == 1 ? 1 : random.nextInt(2, steps + 1));
            all.addAll(order(order, length, random));
        }
        return Shop.of(all, List.of(), changeovers(random));
    }

    private List<ShopJob> order(int number, int length, SplittableRandom random) {
        String family = families == 0 ? null : family(families >= jobs ? number - 1 : random.nextInt(families));
        List<ShopJob> routing = new ArrayList<>();
        int work = 0;
        for (int step = 1; step <= length; step++) {
            int duration = random.nextInt(SHORTEST, LONGEST + 1);
            work += duration;
            ShopJob job = ShopJob.of("o" + number + "-" + step, durations(duration, random));
            job = family == null ? job : job.withFamily(family);
            routing.add(
                    step == 1 ? job : job.withPredecessors(routing.get(step - 2).id()));
        }
        double load = (SHORTEST + LONGEST) / 2.0 * jobs / machines;
        StandardCost cost = StandardCost.tardiness(
                work + Math.rint(random.nextDouble() * DUE_SPREAD * load), random.nextInt(1, HEAVIEST + 1));
        routing.set(length - 1, routing.get(length - 1).withCost(cost));
        return routing;
    }

    private Map<String, Double> durations(int duration, SplittableRandom random) {
        int centres = steps == 1 ? 1 : Math.max(Math.min(machines, steps), machines / MACHINES_PER_CENTRE);
        Map<String, Double> durations = new HashMap<>();
        for (int on = random.nextInt(machines) % centres; on < machines; on += centres) {
            int rank = steps == 1 ? 0 : durations.size() % MACHINES_PER_CENTRE;
            durations.put("m" + (on + 1), Math.rint(duration * (1 + SLOWER * rank)));
        }
        return durations;
    }

    private Changeovers changeovers(SplittableRandom random) {
        Map<String, Map<String, Double>> times = new HashMap<>();
        for (int from = -1; families > 0 && from < families; from++) {
            Map<String, Double> row = new HashMap<>();
            for (int to = 0; to < families; to++) {
                if (to != from) {
                    row.put(family(to), (double) random.nextInt(1, LONGEST_CHANGEOVER + 1));
                }
            }
            times.put(from < 0 ? Changeovers.ANY : family(from), row);
        }
        return new Changeovers(times);
    }

    private static String family(int index) {
        return "f" + (index + 1);
    }
}
