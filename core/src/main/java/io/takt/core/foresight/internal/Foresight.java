package io.takt.core.foresight.internal;

import io.takt.core.SolveOptions;
import io.takt.core.StandardCost;
import io.takt.core.internal.ExpectedCost;
import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSlot;
import io.takt.core.shop.search.ShopSearch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Plans a shop's open jobs on the costs that they are expected to have, once the jobs still to come have had their turn. */
public record Foresight(ForesightHead head) {
    /** The method of a plan that was made so. */
    public static final String METHOD = "foresight";

    /**
     * Returns each machine's jobs by id, first to last.
     *
     * @param starts orders in the same form; the search starts from the best, or the first of the best
     * @param now on the traffic's clock, at which it must be {@link Traffic#isFlowing flowing}
     */
    public Map<String, List<String>> plan(
            Shop shop, List<Map<String, List<String>>> starts, Traffic traffic, double now, SolveOptions options) {
        Outlook outlook = new Outlook(shop, traffic, now);
        return planOn(
                shop,
                job -> head.predict(
                        (StandardCost) shop.jobs().get(job).cost(),
                        outlook.earliestEnd(job),
                        outlook.features(job),
                        traffic),
                starts,
                options);
    }

    /** Plans on the expected costs that a function gives for each job's index. */
    static Map<String, List<String>> planOn(
            Shop shop, IntFunction<ExpectedCost> costs, List<Map<String, List<String>>> starts, SolveOptions options) {
        List<ShopJob> jobs = IntStream.range(0, shop.jobs().size())
                .mapToObj(job -> shop.jobs().get(job).withCost(costs.apply(job)))
                .toList();
        List<ShopMachine> machines = shop.machines().stream()
                .map(machine -> machine.withChangeovers(shop.changeoversOf(machine)))
                .toList();
        Shop expected = Shop.of(jobs, machines, Changeovers.NONE);
        ShopSchedule start = Collections.min(
                starts.stream().map(orders -> ShopSchedule.of(expected, orders)).toList(),
                Comparator.comparingDouble(Foresight::withChangeovers));
        return orders(new ShopSearch().improve(start, options).schedule());
    }

    /** Each machine's jobs by id, first to last. */
    public static Map<String, List<String>> orders(ShopSchedule schedule) {
        Map<String, List<String>> orders = new HashMap<>();
        for (ShopSlot slot : schedule.slots()) {
            orders.computeIfAbsent(slot.machine(), name -> new ArrayList<>())
                    .add(slot.job().id());
        }
        return orders;
    }

    private static double withChangeovers(ShopSchedule schedule) {
        return schedule.cost()
                + schedule.slots().stream()
                        .mapToDouble(slot ->
                                slot.setup() * ((ExpectedCost) slot.job().cost()).changeoverPrice())
                        .sum();
    }
}
