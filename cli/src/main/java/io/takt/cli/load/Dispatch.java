package io.takt.cli.load;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A classic dispatch rule: whenever the machine is free, it takes the released job of highest priority. */
@FunctionalInterface
interface Dispatch extends Foreman {
    Dispatch FIRST_COME = (order, now, meanDuration) -> -order.id();
    Dispatch EARLIEST_DUE = (order, now, meanDuration) -> (double) -order.due();
    Dispatch WEIGHTED_SHORTEST = (order, now, meanDuration) -> (double) order.weight() / order.estimate();

    double priority(Order order, long now, double meanDuration);

    /** Weight for each minute of work, discounted by slack over {@code lookAhead} mean durations. */
    static Dispatch apparentTardiness(double lookAhead) {
        return (order, now, meanDuration) -> Math.log((double) order.weight() / order.estimate())
                - Math.max(0, order.due() - order.estimate() - now) / (lookAhead * meanDuration);
    }

    @Override
    default Order next(List<Order> waiting, long now) {
        List<Order> released =
                waiting.stream().filter(order -> order.release() <= now).toList();
        if (released.isEmpty()) {
            return Collections.min(waiting, Comparator.comparingLong(Order::release));
        }
        double mean = released.stream().mapToInt(Order::estimate).average().orElseThrow();
        return Collections.max(released, Comparator.comparingDouble(order -> priority(order, now, mean)));
    }
}
