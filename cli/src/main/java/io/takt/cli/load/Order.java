package io.takt.cli.load;

import io.takt.cli.replay.internal.FileHistory;
import io.takt.core.StandardCost;
import io.takt.core.replay.internal.ShopHistory;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A job of the simulated shop. Times are whole minutes.
 *
 * @param known when the scheduler hears of it
 * @param estimate the duration that the scheduler is told
 * @param actual the duration that it turns out to have
 */
record Order(int id, long known, long release, long due, int estimate, int actual, int weight) {
    private static final String MACHINE = "simulated";
    private static final int LONGEST = 100;
    private static final int HEAVIEST = 10;
    private static final double MEAN_DURATION = (1 + LONGEST) / 2.0;
    private static final double MOST_SLACK_IN_DURATIONS = 20;
    private static final double ESTIMATE_ERROR = 0.1;

    /** Random arrivals that keep the machine busy for {@code load} of the time, each announced {@code notice} ahead. */
    static List<Order> draw(int count, double load, long notice, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Order> orders = new ArrayList<>();
        double time = 0;
        for (int id = 0; id < count; id++) {
            time += random.nextExponential() * MEAN_DURATION / load;
            int estimate = 1 + random.nextInt(LONGEST);
            int actual = (int) Math.round(estimate * random.nextDouble(1 - ESTIMATE_ERROR, 1 + ESTIMATE_ERROR));
            long known = (long) time;
            long due = known + notice + estimate + (long) random.nextDouble(MOST_SLACK_IN_DURATIONS * MEAN_DURATION);
            orders.add(new Order(id, known, known + notice, due, estimate, actual, 1 + random.nextInt(HEAVIEST)));
        }
        return orders;
    }

    /** One machine that gets these orders. */
    static FileHistory history(List<Order> orders) {
        Shop shop = Shop.of(orders.stream()
                .map(order -> ShopJob.of(String.valueOf(order.id), order.estimate, MACHINE)
                        .withRelease((double) order.release)
                        .withCost(StandardCost.tardiness((double) order.due, order.weight)))
                .toArray(ShopJob[]::new));
        return FileHistory.generated(new ShopHistory(
                shop,
                orders.stream().mapToDouble(Order::known).toArray(),
                orders.stream()
                        .mapToDouble(order -> (double) order.actual / order.estimate)
                        .toArray()));
    }
}
