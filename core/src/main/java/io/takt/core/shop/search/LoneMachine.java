package io.takt.core.shop.search;

import static java.util.Objects.requireNonNull;

import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.calendar.WorkingTime;
import io.takt.core.search.Search;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSolution;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A shop that is one machine with nothing but jobs, solved by the stronger {@link Search} for that case. */
final class LoneMachine {
    private final Shop shop;
    private final ShopMachine machine;
    private final Instance instance;

    LoneMachine(Shop shop) {
        this.shop = shop;
        machine = shop.machines().get(0);
        Instance onClock = Instance.of(shop.jobs().stream()
                .map(job -> new Job(
                        job.id(), requireNonNull(job.durations().get(machine.name())), job.release(), job.cost()))
                .toList());
        WorkingTime calendar = machine.calendar();
        instance = calendar == null ? onClock : calendar.toWorking(onClock);
    }

    static boolean fits(ShopTables tables) {
        return tables.machines == 1
                && !(tables.hasRoutings || tables.hasChangeovers || tables.hasPins)
                && IntStream.range(0, tables.jobs).allMatch(job -> tables.shortest(job) > 0)
                && !(tables.hasCalendars && tables.shop.jobs().stream().anyMatch(ShopJob::unbroken));
    }

    ShopSolution solve(@Nullable ShopSchedule standing, SolveOptions given, @Nullable Consumer<ShopSolution> listener) {
        Schedule start = standing == null
                ? Schedule.asListed(instance)
                : Schedule.of(instance, Draft.of(standing).order());
        SolveOptions options = given.withStart(start)
                .withListener(listener == null ? best -> {} : best -> listener.accept(ofShop(best)));
        return ofShop(new Search().solve(instance, options));
    }

    private ShopSolution ofShop(Solution solution) {
        List<String> order = solution.schedule().slots().stream()
                .map(slot -> slot.job().id())
                .toList();
        ShopSchedule schedule = ShopSchedule.of(shop, Map.of(machine.name(), order));
        OptionalDouble bound = solution.optimal() ? OptionalDouble.of(schedule.cost()) : solution.lowerBound();
        return new ShopSolution(schedule, bound, solution.stages(), solution.elapsed());
    }
}
