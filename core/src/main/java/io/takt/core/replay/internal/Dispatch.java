package io.takt.core.replay.internal;

import io.takt.core.shop.Shop;
import java.util.ArrayList;
import java.util.List;

/** A classic dispatch rule: whenever a machine is free, it takes the ready job of highest priority. */
@FunctionalInterface
public interface Dispatch {
    Dispatch FIRST_COME = (job, mean) -> -job.arrival();
    Dispatch EARLIEST_DUE = (job, mean) -> -job.timeLeft();
    Dispatch WEIGHTED_SHORTEST = (job, mean) -> job.weight() / (job.setup() + job.work());
    List<Double> LOOK_AHEADS = List.of(0.5, 1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 10.0);
    /** The values that suit most shops. */
    Dispatch USUAL = apparentTardiness(2, 1);

    /**
     * A ready job, as one machine sees it. A step has the weight of its order, and is due in time for the steps after it.
     *
     * @param arrival its place among the jobs as they became known
     * @param timeLeft until it is due
     * @param setup the changeover that it needs
     */
    record Candidate(int arrival, double timeLeft, double weight, double work, double setup) {}

    /** The means over the ready jobs. */
    record Mean(double work, double setup) {}

    double priority(Candidate job, Mean mean);

    /** Weight for each minute of work, discounted by slack in mean durations, and by the changeover in mean changeovers. */
    static Dispatch apparentTardiness(double lookAhead, double patience) {
        return (job, mean) -> StrictMath.log(job.weight() / job.work())
                - Math.max(0, job.timeLeft() - job.work()) / (lookAhead * mean.work())
                - (job.setup() == 0 ? 0 : job.setup() / (patience * mean.setup()));
    }

    /** The least cost of {@link #apparentTardiness} over a grid of its values, which only hindsight could choose. */
    static double tunedCost(ShopHistory history) {
        Shop shop = history.shop();
        boolean hasChangeovers = shop.machines().stream()
                .anyMatch(machine -> !shop.changeoversOf(machine).times().isEmpty());
        List<Dispatch> rules = new ArrayList<>();
        for (double lookAhead : LOOK_AHEADS) {
            for (double patience : hasChangeovers ? new double[] {0.1, 0.2, 0.35, 0.6, 1, 2} : new double[] {1}) {
                rules.add(apparentTardiness(lookAhead, patience));
            }
        }
        return rules.parallelStream()
                .mapToDouble(rule -> rule.cost(history))
                .min()
                .orElseThrow();
    }

    default Foreman foreman(Shop shop) {
        return new RuleForeman(shop, this);
    }

    default double cost(ShopHistory history) {
        return ShopFloor.cost(history, foreman(history.shop()));
    }
}
