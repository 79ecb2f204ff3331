package io.takt.cli.load;

import java.util.ArrayList;
import java.util.List;

/** Decides what the simulated machine does next. */
interface Foreman {
    /** The waiting job to run next. If it is not yet released, the machine idles until it is, or until news comes. */
    Order next(List<Order> waiting, long now);

    default void announced(Order order) {}

    default void started(Order order, long now) {}

    default void finished(Order order, long now) {}

    /** Runs all orders on one machine, and returns the weighted tardiness that they really incur. */
    default double run(List<Order> orders) {
        List<Order> waiting = new ArrayList<>();
        double cost = 0;
        long now = 0;
        int heard = 0;
        Order running = null;
        while (heard < orders.size() || !waiting.isEmpty() || running != null) {
            while (heard < orders.size() && orders.get(heard).known() <= now) {
                waiting.add(orders.get(heard));
                announced(orders.get(heard++));
            }
            if (running != null) {
                finished(running, now);
                cost += running.costAt(now);
            }
            long news = heard < orders.size() ? orders.get(heard).known() : Long.MAX_VALUE;
            Order next = waiting.isEmpty() ? null : next(waiting, now);
            running = next != null && next.release() <= now ? next : null;
            if (running != null) {
                waiting.remove(running);
                started(running, now);
                now += running.actual();
            } else {
                now = next == null ? news : Math.min(news, next.release());
            }
        }
        return cost;
    }
}
