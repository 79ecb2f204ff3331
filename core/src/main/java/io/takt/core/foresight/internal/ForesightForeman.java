package io.takt.core.foresight.internal;

import static java.util.Objects.requireNonNull;

import io.takt.core.SolveOptions;
import io.takt.core.StandardCost;
import io.takt.core.internal.Rescale;
import io.takt.core.replay.internal.Foreman;
import io.takt.core.replay.internal.ShopFloor;
import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Pin;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Follows the plans of {@link Foresight} with no planner in between, and on little search, so that training can try very
 * many. It knows no calendars.
 */
final class ForesightForeman implements Foreman {
    // The search's work for one plan.
    private static final long WORK_PER_PAIR = 300;
    private static final long MOST_WORK = 250_000;

    private final Shop shop;
    private final Foresight foresight;
    private final Traffic traffic = new Traffic();
    private final Map<String, List<String>> orders = new HashMap<>();

    /** By job: when it is expected to end, once it has begun. */
    private final double[] ends;

    private final int[] lastBegun;
    private int changes;
    private long plans;

    ForesightForeman(Shop shop, Foresight foresight) {
        this.shop = shop;
        this.foresight = foresight;

        ends = new double[shop.jobs().size()];
        lastBegun = new int[shop.machines().size()];
        Arrays.fill(lastBegun, -1);
        shop.machines().forEach(machine -> orders.put(machine.name(), new ArrayList<>()));
    }

    @Override
    public void announced(int job, ShopFloor floor) {
        ShopJob given = shop.jobs().get(job);
        traffic.add(
                floor.now(), given.durations(), given.family(), Rescale.from((StandardCost) given.cost(), floor.now()));
        given.durations().keySet().stream()
                .map(this::orderOf)
                .min(Comparator.comparingInt(List::size))
                .orElseThrow()
                .add(given.id());
        changes += lastBegun.length;
    }

    @Override
    public double decide(ShopFloor floor) {
        if (changes >= lastBegun.length && floor.waiting().size() > 1 && traffic.isFlowing(floor.now())) {
            plan(floor);
            changes = 0;
        }
        double again = Double.POSITIVE_INFINITY;
        for (int on = 0; on < lastBegun.length; on++) {
            List<String> order = orderOf(shop.machines().get(on).name());
            int job = floor.isIdle(on) && !order.isEmpty() ? shop.indexOfJob(order.get(0)) : -1;
            if (job >= 0 && Arrays.stream(shop.predecessors(job)).allMatch(floor::hasBegun)) {
                double setup = floor.setup(job, on);
                double latest = ready(job, floor) - setup;
                if (latest > floor.now()) {
                    again = Math.min(again, latest);
                } else {
                    ends[job] = floor.now()
                            + setup
                            + requireNonNull(shop.jobs()
                                    .get(job)
                                    .durations()
                                    .get(shop.machines().get(on).name()));
                    lastBegun[on] = job;
                    order.remove(0);
                    floor.begin(job, on);
                    changes++;
                    // Its successor may be first on a machine that has had its turn.
                    again = lastBegun.length > 1 ? floor.now() : again;
                }
            }
        }
        return again;
    }

    private void plan(ShopFloor floor) {
        double now = floor.now();
        List<ShopJob> jobs = new ArrayList<>();
        for (int job : floor.waiting()) {
            ShopJob given = shop.jobs().get(job);
            List<String> after = given.after().isEmpty()
                    ? List.of()
                    : given.after().stream()
                            .filter(id -> !floor.hasBegun(shop.indexOfJob(id)))
                            .toList();
            jobs.add(new ShopJob(
                    given.id(),
                    given.durations(),
                    Math.max(0, ready(job, floor) - now),
                    Rescale.from((StandardCost) given.cost(), now),
                    given.family(),
                    after,
                    false,
                    Pin.NONE));
        }
        List<ShopMachine> machines = new ArrayList<>();
        for (int on = 0; on < lastBegun.length; on++) {
            ShopMachine machine = shop.machines().get(on);
            ShopJob last = lastBegun[on] < 0 ? null : shop.jobs().get(lastBegun[on]);
            machines.add(new ShopMachine(
                    machine.name(),
                    null,
                    shop.changeoversOf(machine),
                    last == null ? machine.lastFamily() : last.family()));
            if (last != null && !floor.isIdle(on)) {
                jobs.add(new ShopJob(
                        last.id(),
                        Map.of(machine.name(), Math.max(0, ends[lastBegun[on]] - now)),
                        0,
                        StandardCost.FREE,
                        last.family(),
                        List.of(),
                        false,
                        Pin.RUNNING));
                orderOf(machine.name()).add(0, last.id());
            }
        }
        SolveOptions options = SolveOptions.defaults()
                .withSeed(plans++)
                .withWorkLimit(Math.min(MOST_WORK, WORK_PER_PAIR * jobs.size() * jobs.size()));
        Map<String, List<String>> planned =
                foresight.plan(Shop.of(jobs, machines, Changeovers.NONE), List.of(orders), traffic, now, options);
        for (int on = 0; on < lastBegun.length; on++) {
            String name = machines.get(on).name();
            orders.put(name, planned.getOrDefault(name, new ArrayList<>()));
            if (!floor.isIdle(on)) {
                orderOf(name).remove(0);
            }
        }
    }

    /** As far as its release and the predecessors that have begun say. */
    private double ready(int job, ShopFloor floor) {
        double ready = shop.jobs().get(job).release();
        for (int earlier : shop.predecessors(job)) {
            ready = floor.hasBegun(earlier) && !floor.isFinished(earlier) ? Math.max(ready, ends[earlier]) : ready;
        }
        return ready;
    }

    private List<String> orderOf(String machine) {
        return requireNonNull(orders.get(machine));
    }
}
