package io.takt.core.shop;

import io.takt.core.InvalidInputException;
import io.takt.core.internal.Require;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Refuses a shop that is too large, or that has a job which can have no place. */
final class ShopChecks {
    private ShopChecks() {}

    static void limits(Shop shop) {
        long families = shop.jobs().stream()
                .map(ShopJob::family)
                .filter(Objects::nonNull)
                .distinct()
                .count();
        Set<Changeovers> tables = Collections.newSetFromMap(new IdentityHashMap<>());
        shop.machines().forEach(machine -> tables.add(shop.changeoversOf(machine)));
        tables.removeIf(table -> table.times().isEmpty());
        limit("machines", shop.machines().size(), Shop.MAX_MACHINES);
        limit("families with changeovers", tables.isEmpty() ? 0 : families, Shop.MAX_FAMILIES);
        limit("jobs times machines", (long) shop.jobs().size() * shop.machines().size(), Shop.MAX_TABLE_CELLS);
        limit("changeover tables times families squared", tables.size() * families * families, Shop.MAX_TABLE_CELLS);
        for (ShopJob job : shop.jobs()) {
            if (job.after().size() > Shop.MAX_PREDECESSORS) {
                limit("predecessors of job " + job.id(), job.after().size(), Shop.MAX_PREDECESSORS);
            }
        }
    }

    static void jobs(Shop shop) {
        double horizon = horizon(shop);
        Map<String, String> running = new HashMap<>();
        for (ShopJob job : shop.jobs()) {
            Require.risingCost(
                    job.id(),
                    job.cost(),
                    job.earliestStart() + Collections.min(job.durations().values()),
                    horizon);
            String other = job.isRunning()
                    ? running.put(job.durations().keySet().iterator().next(), job.id())
                    : null;
            if (other != null) {
                throw new InvalidInputException("jobs " + other + " and " + job.id() + " are both running on "
                        + job.durations().keySet().iterator().next() + "; a machine does one job at a time");
            }
            if (job.pin() instanceof Pin.At at && at.start() < job.release()) {
                throw new InvalidInputException(
                        "job " + job.id() + " is pinned at " + at.start() + ", before its release at " + job.release());
            }
            if (job.unbroken() && !job.isRunning() && !fitsAShift(shop, job)) {
                throw new InvalidInputException("job " + job.id() + " may not pause, and none of its machines works"
                        + " that long without a break; split it, or let it pause");
            }
        }
    }

    private static boolean fitsAShift(Shop shop, ShopJob job) {
        return job.durations().entrySet().stream()
                .anyMatch(on -> Double.isFinite(shop.machines()
                        .get(shop.indexOfMachine(on.getKey()))
                        .start(job.earliestStart(), on.getValue(), true)));
    }

    /** About the latest that a plan can end, pauses aside. */
    private static double horizon(Shop shop) {
        double horizon =
                shop.jobs().stream().mapToDouble(ShopJob::earliestStart).max().orElse(0)
                        + shop.jobs().stream()
                                .mapToDouble(
                                        job -> Collections.max(job.durations().values()))
                                .sum();
        Require.finite("the sum of all durations", horizon);
        return horizon;
    }

    private static void limit(String what, long count, int most) {
        if (count > most) {
            throw new InvalidInputException(
                    "the shop has " + count + " " + what + ", and the limit is " + most + "; plan it in parts");
        }
    }
}
