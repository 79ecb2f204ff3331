package io.takt.core.shop.search;

import io.takt.core.Cost;
import io.takt.core.Curve;
import io.takt.core.InvalidScheduleException;
import io.takt.core.StandardCost;
import io.takt.core.calendar.Outage;
import io.takt.core.calendar.WeeklyPeriod;
import io.takt.core.calendar.WorkCalendar;
import io.takt.core.calendar.WorkingTime;
import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Pin;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import io.takt.core.shop.ShopSchedule;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Shops with a random mix of every feature, and all their schedules by brute force. */
final class RandomShops {
    private RandomShops() {}

    static Shop of(Random random, int size, boolean withPins) {
        int machines = 1 + random.nextInt(3);
        boolean routings = random.nextBoolean();
        boolean calendars = random.nextInt(3) == 0;
        boolean releases = random.nextBoolean();
        boolean identical = random.nextInt(3) == 0;
        int costForms = random.nextBoolean() ? 2 : 6;
        double unit = random.nextInt(3) == 0 ? 0.1 : 1;
        List<ShopJob> jobs = new ArrayList<>();
        for (int index = 0; index < size; index++) {
            Map<String, Double> durations = new HashMap<>();
            double usual = unit * random.nextInt(20);
            int sure = random.nextInt(machines);
            for (int on = 0; on < machines; on++) {
                if (identical || on == sure || random.nextBoolean()) {
                    durations.put("m" + on, identical ? usual : unit * random.nextInt(20));
                }
            }
            List<String> after = IntStream.range(0, index)
                    .filter(earlier -> routings && random.nextInt(size) == 0)
                    .mapToObj(earlier -> "j" + earlier)
                    .toList();
            double release = releases && random.nextBoolean() ? unit * random.nextInt(30) : 0;
            String family = random.nextInt(5) == 0 ? null : "f" + random.nextInt(3);
            Pin pin = withPins
                    ? pin(random, index == 0 && durations.size() == 1, release + unit * random.nextInt(40))
                    : Pin.NONE;
            jobs.add(new ShopJob(
                    "j" + index,
                    durations,
                    release,
                    cost(random, costForms, unit),
                    family,
                    after,
                    random.nextInt(4) == 0,
                    pin));
        }
        Collections.shuffle(jobs, random);
        boolean changeovers = random.nextBoolean();
        List<ShopMachine> described = IntStream.range(0, machines)
                .mapToObj(on -> new ShopMachine(
                        "m" + on,
                        calendars && random.nextBoolean() ? calendar(random) : null,
                        changeovers && random.nextInt(4) == 0 ? table(random, unit) : null,
                        random.nextBoolean() ? "f" + random.nextInt(3) : null))
                .toList();
        return Shop.of(jobs, described, changeovers ? table(random, unit) : Changeovers.NONE);
    }

    /** Whole times on machines that are all alike, with no routings. */
    static Shop ofAlikeMachines(Random random, int size) {
        String[] machines = IntStream.rangeClosed(0, random.nextInt(3))
                .mapToObj(on -> "m" + on)
                .toArray(String[]::new);
        boolean ownFamilies = random.nextBoolean();
        ShopJob[] jobs = IntStream.range(0, size)
                .mapToObj(index -> ShopJob.of("j" + index, 1 + random.nextInt(20), machines)
                        .withRelease(random.nextBoolean() ? random.nextInt(30) : 0)
                        .withFamily("f" + (ownFamilies ? index : random.nextInt(3)))
                        .withCost(cost(random, 6, 1)))
                .toArray(ShopJob[]::new);
        return Shop.of(jobs).withChangeovers(random.nextInt(4) == 0 ? Changeovers.NONE : table(random, 1));
    }

    /** Every feasible one, cheapest first. */
    static List<ShopSchedule> allSchedules(Shop shop) {
        Map<String, List<String>> orders = new HashMap<>();
        shop.machines().forEach(machine -> orders.put(machine.name(), new ArrayList<>()));
        List<ShopSchedule> found = new ArrayList<>();
        insert(shop, 0, orders, found);
        found.sort(Comparator.comparingDouble(ShopSchedule::cost));
        return found;
    }

    private static void insert(Shop shop, int index, Map<String, List<String>> orders, List<ShopSchedule> found) {
        if (index == shop.jobs().size()) {
            try {
                found.add(ShopSchedule.of(shop, orders));
            } catch (InvalidScheduleException infeasible) {
                return;
            }
            return;
        }
        ShopJob job = shop.jobs().get(index);
        for (String machine : job.durations().keySet()) {
            List<String> order = orders.get(machine);
            for (int place = 0; place <= order.size(); place++) {
                order.add(place, job.id());
                insert(shop, index + 1, orders, found);
                order.remove(place);
            }
        }
    }

    private static Pin pin(Random random, boolean mayRun, double start) {
        return switch (random.nextInt(10)) {
            case 0 -> Pin.NEXT;
            case 1 -> new Pin.At(start);
            case 2, 3, 4, 5 -> mayRun ? Pin.RUNNING : Pin.NONE;
            default -> Pin.NONE;
        };
    }

    private static Cost cost(Random random, int forms, double unit) {
        double due = unit * random.nextInt(50);
        int weight = random.nextInt(6);
        return switch (random.nextInt(forms)) {
            case 0 -> StandardCost.tardiness(due, weight);
            case 1 -> StandardCost.completion(weight);
            case 2 -> StandardCost.tardiness(due + unit / 2, weight).withLateFee(30);
            case 3 -> StandardCost.FREE.withCompletion(weight, random.nextBoolean() ? 0.5 : 1.5);
            case 4 -> new Curve(List.of(new Curve.Point(due, 0), new Curve.Point(due + 9 * unit, 20 * weight)));
            default -> end -> weight * Math.log1p(end) - 5;
        };
    }

    /** It need not obey the triangle inequality. */
    private static Changeovers table(Random random, double unit) {
        Changeovers table = Changeovers.NONE;
        for (int entry = 0; entry < 8; entry++) {
            String from = random.nextInt(4) == 0 ? Changeovers.ANY : "f" + random.nextInt(3);
            table = table.with(
                    from,
                    "f" + random.nextInt(3),
                    unit * (random.nextBoolean() ? random.nextInt(3) : random.nextInt(40)));
        }
        return table;
    }

    private static WorkingTime calendar(Random random) {
        int from = random.nextInt(30);
        WeeklyPeriod pause = WeeklyPeriod.parse(
                List.of(), "00:%02d".formatted(from), "00:%02d".formatted(from + 1 + random.nextInt(20)));
        Instant stop = Instant.EPOCH.plusSeconds(random.nextInt(4000));
        return new WorkCalendar(
                        ZoneOffset.UTC, List.of(), List.of(pause), List.of(new Outage(stop, stop.plusSeconds(400))))
                .from(Instant.EPOCH, Duration.ofMinutes(1));
    }
}
