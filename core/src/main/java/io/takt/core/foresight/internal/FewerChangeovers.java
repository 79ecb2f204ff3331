package io.takt.core.foresight.internal;

import io.takt.core.SolveOptions;
import io.takt.core.StandardCost;
import io.takt.core.internal.ExpectedCost;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSlot;
import java.util.Collections;
import java.util.List;

/**
 * Among plans of equal cost, prefers the one with less changeover. While all jobs can be on time, most plans cost
 * nothing, and a running shop would spend all its slack on changeovers.
 */
public final class FewerChangeovers {
    /** Of the mean weight: enough to steer the search, and seldom enough to buy any lateness. */
    private static final double PRICE = 0.02;

    private FewerChangeovers() {}

    /** Never costs more than the given schedule, whose costs must be standard. */
    public static ShopSchedule of(ShopSchedule cheapest, SolveOptions options) {
        Shop shop = cheapest.shop();
        if (changeovers(cheapest) == 0) {
            return cheapest;
        }
        double price = PRICE
                * shop.jobs().stream()
                        .mapToDouble(job -> Traffic.lateWeight(
                                (StandardCost) job.cost(),
                                Collections.max(job.durations().values())))
                        .filter(weight -> weight > 0 && Double.isFinite(weight))
                        .average()
                        .orElse(1);
        ShopSchedule found = ShopSchedule.of(
                shop,
                Foresight.planOn(
                        shop,
                        job -> new ExpectedCost(
                                (StandardCost) shop.jobs().get(job).cost(), 0, 0, 0, 0, price),
                        List.of(Foresight.orders(cheapest)),
                        options));
        return found.cost() <= cheapest.cost() && changeovers(found) < changeovers(cheapest) ? found : cheapest;
    }

    private static double changeovers(ShopSchedule schedule) {
        return schedule.slots().stream().mapToDouble(ShopSlot::setup).sum();
    }
}
