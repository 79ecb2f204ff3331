package io.takt.core.foresight.internal;

import static java.util.Objects.requireNonNull;

import io.takt.core.SolveOptions;
import io.takt.core.StandardCost;
import io.takt.core.calendar.WorkingTime;
import io.takt.core.internal.Rescale;
import io.takt.core.replay.internal.Foreman;
import io.takt.core.replay.internal.ShopFloor;
import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Pin;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.search.ShopSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Follows the plans of {@link Foresight} with no planner in between, and on little search, so that training can try very
 * many. With no head, it follows the cheapest plans.
 */
final class ForesightForeman implements Foreman {
    // The search's work for one plan.
    private static final long WORK_PER_PAIR = 300;
    private static final long MOST_WORK = 250_000;
    private static final long MOST_WORK_PER_MACHINE = 65_000;

    private final Shop shop;
    private final @Nullable ForesightHead head;
    private final Traffic traffic = new Traffic();
    private final Map<String, List<String>> orders = new HashMap<>();

    /** By job: when it is expected to end, once it has begun. */
    private final double[] ends;

    private final int[] lastBegun;
    private int changes;
    private long plans;

    ForesightForeman(Shop shop, @Nullable ForesightHead head) {
        this.shop = shop;
        this.head = head;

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
        if (changes >= lastBegun.length && floor.waiting().size() > 1) {
            plan(floor);
            changes = 0;
        }
        double again = Double.POSITIVE_INFINITY;
        for (int on = 0; on < lastBegun.length; on++) {
            List<String> order = orderOf(shop.machines().get(on).name());
            int job = order.isEmpty() ? -1 : shop.indexOfJob(order.get(0));
            if (job >= 0 && floor.canBegin(job, on)) {
                double latest = floor.latestBegin(job, on, ready(job, floor));
                if (latest > floor.now()) {
                    again = Math.min(again, latest);
                } else {
                    ShopMachine machine = shop.machines().get(on);
                    double work =
                            requireNonNull(shop.jobs().get(job).durations().get(machine.name()));
                    ends[job] = machine.end(floor.now(), floor.setup(job, on) + work);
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
            WorkingTime calendar = machine.calendar();
            ShopJob last = lastBegun[on] < 0 ? null : shop.jobs().get(lastBegun[on]);
            machines.add(new ShopMachine(
                    machine.name(),
                    calendar == null ? null : calendar.from(now),
                    shop.changeoversOf(machine),
                    last == null ? machine.lastFamily() : last.family()));
            if (last != null && !floor.isIdle(on)) {
                double end = Math.max(now, ends[lastBegun[on]]);
                jobs.add(new ShopJob(
                        last.id(),
                        Map.of(machine.name(), calendar == null ? end - now : calendar.workBetween(now, end)),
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
                .withWorkLimit(Math.min(
                        Math.max(MOST_WORK, MOST_WORK_PER_MACHINE * machines.size()),
                        WORK_PER_PAIR * jobs.size() * jobs.size()));
        Shop open = Shop.of(jobs, machines, Changeovers.NONE);
        Map<String, List<String>> planned = head == null || !traffic.isFlowing(now)
                ? Foresight.orders(FewerChangeovers.of(
                        new ShopSearch()
                                .improve(ShopSchedule.of(open, orders), options)
                                .schedule(),
                        options))
                : new Foresight(head).plan(open, List.of(orders), traffic, now, options);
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
