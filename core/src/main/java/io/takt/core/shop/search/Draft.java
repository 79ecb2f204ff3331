package io.takt.core.shop.search;

import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopSchedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A feasible schedule as the search passes it around. Nobody changes its arrays.
 *
 * @param order every job, after its predecessors and after those before it on its machine
 * @param machine each job's
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Draft(int[] order, int[] machine, double cost) {
    static Draft of(ShopSchedule schedule) {
        Shop shop = schedule.shop();
        int[] order = schedule.slots().stream()
                .mapToInt(slot -> shop.indexOfJob(slot.job().id()))
                .toArray();
        int[] machine = new int[order.length];
        for (int place = 0; place < order.length; place++) {
            machine[order[place]] =
                    shop.indexOfMachine(schedule.slots().get(place).machine());
        }
        return new Draft(order, machine, schedule.cost());
    }

    /** The same schedule, at the cost that the search sees. */
    Draft priced(ShopTables tables) {
        PartialSchedule timed = new PartialSchedule(tables);
        for (int job : order) {
            timed.add(job, machine[job]);
        }
        return new Draft(order, machine, timed.cost());
    }

    /** The same schedule, with its jobs in the order of their starts. */
    Draft byStart(ShopTables tables) {
        PartialSchedule timed = new PartialSchedule(tables);
        double[] starts = new double[tables.jobs];
        for (int job : order) {
            starts[job] = timed.startOn(job, machine[job]);
            timed.add(job, machine[job]);
        }
        int[] sorted = Arrays.stream(order)
                .boxed()
                .sorted(Comparator.comparingDouble(job -> starts[job]))
                .mapToInt(Integer::intValue)
                .toArray();
        return new Draft(sorted, machine, cost);
    }

    ShopSchedule verified(Shop shop) {
        Map<String, List<String>> jobs = new HashMap<>();
        for (int job : order) {
            jobs.computeIfAbsent(shop.machines().get(machine[job]).name(), name -> new ArrayList<>())
                    .add(shop.jobs().get(job).id());
        }
        return ShopSchedule.of(shop, jobs);
    }
}
