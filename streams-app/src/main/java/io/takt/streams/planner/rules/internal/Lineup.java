package io.takt.streams.planner.rules.internal;

import io.takt.core.calendar.Pause;
import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Quality;
import io.takt.schemas.events.Step;
import io.takt.streams.planner.rules.Policy;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A shop's jobs laid out at one moment: those that are fixed, and behind them those that may move. */
final class Lineup {
    private static final int PAUSES_PER_MACHINE = 200;
    private static final int PAUSES_PER_SHOP = 4000;
    private static final Duration MILLISECOND = Duration.ofMillis(1);

    final MovableJobs movable;

    private final ShopState shop;
    private final Policy policy;
    private final Instant now;
    private final FixedJobs fixed;
    private final List<Priced> front = new ArrayList<>();

    private record Priced(Place place, double cost) {}

    Lineup(ShopState shop, Policy policy, Instant now) {
        this.shop = shop;
        this.policy = policy;
        this.now = now;
        fixed = new FixedJobs(shop, policy, now);
        for (Place place : fixed.front.places()) {
            Instant end = Instant.ofEpochMilli(place.end());
            front.add(new Priced(
                    place,
                    shop.asJob(place.job(), end, policy.weightUnit()).cost().at(0)));
        }
        List<OpenJob> others = new ArrayList<>(shop.size());
        for (OpenJob job : shop.jobs()) {
            if (!fixed.front.holds(job.id()) && !fixed.waiting.containsKey(job.id())) {
                others.add(job);
            }
        }
        Optional<String> lone = LoneJobs.machineOf(others, shop, fixed);
        movable = lone.isPresent()
                ? new LoneJobs(shop, policy, fixed, lone.get(), others)
                : new ShopJobs(shop, policy, fixed, others);
    }

    double fixedCost() {
        double cost = 0;
        for (Priced job : front) {
            cost += job.cost();
        }
        return cost;
    }

    /** Every job that has a place, by start. */
    List<Plan.Entry> entries(MovableJobs.Candidate candidate) {
        List<Priced> all = new ArrayList<>(shop.size());
        all.addAll(front);
        candidate.forEach((place, cost) -> all.add(new Priced(place, cost)));
        boolean lone = shop.isLone();
        if (!lone) {
            all.sort(Comparator.comparingLong(job -> job.place().start()));
        }
        Plan.Entry[] entries = new Plan.Entry[all.size()];
        // From the end, as a step that names no order belongs to that of a step after it.
        Map<String, String> orders = new HashMap<>();
        for (int position = all.size() - 1; position >= 0; position--) {
            Place place = all.get(position).place();
            OpenJob job = place.job();
            entries[position] = new Plan.Entry(
                    job.id(),
                    Instant.ofEpochMilli(place.start()),
                    Instant.ofEpochMilli(place.end()),
                    job.terms().due(),
                    all.get(position).cost(),
                    job.startedAt() != null,
                    fixed.isFrozen(job.id()),
                    job.pin() == null ? null : new Plan.Pin(job.pinnedStart()),
                    lone ? null : placement(place, orders));
        }
        return List.of(entries);
    }

    Plan plan(long revision, boolean isFinal, double cost, Quality quality, List<Plan.Entry> entries) {
        Instant until = entries.stream()
                .map(Plan.Entry::end)
                .max(Comparator.naturalOrder())
                .orElse(Instant.EPOCH);
        if (shop.isLone()) {
            MachineHours machine = fixed.hours.of(shop.id);
            boolean down = machine.machine.calendar.isDownAt(now);
            return new Plan(
                    shop.id,
                    revision,
                    isFinal,
                    now,
                    cost,
                    quality,
                    down,
                    entries,
                    entries.isEmpty() ? List.of() : machine.pauses(until, PAUSES_PER_MACHINE));
        }
        int most = Math.min(
                PAUSES_PER_MACHINE,
                PAUSES_PER_SHOP / Math.max(1, shop.machines().size()));
        Map<WorkCalendar, List<Pause>> known = new HashMap<>();
        Function<WorkCalendar, List<Pause>> pauses =
                calendar -> known.computeIfAbsent(calendar, same -> pauses(same, until, most));
        List<Plan.Machine> machines = shop.machines().stream()
                .map(each -> new Plan.Machine(
                        each.name, each.calendar.isDownAt(now), each.family(), pauses.apply(each.calendar)))
                .toList();
        List<Plan.Waiting> waiting = fixed.waiting.entrySet().stream()
                .map(job -> new Plan.Waiting(job.getKey(), job.getValue()))
                .toList();
        boolean down = machines.stream().anyMatch(Plan.Machine::down);
        return new Plan(
                shop.id,
                revision,
                isFinal,
                now,
                cost,
                quality,
                down,
                entries,
                pauses.apply(shop.calendar()),
                machines,
                waiting);
    }

    /** An idle machine shows the outage that it is in, though the plan ends now. */
    private List<Pause> pauses(WorkCalendar calendar, Instant until, int most) {
        return calendar.isUnbrokenFrom(now)
                ? List.of()
                : calendar.withOutagesEnding(now, policy.outageGuess())
                        .from(now, MILLISECOND)
                        .pauses(Times.later(until, now.plus(MILLISECOND)), most);
    }

    private Plan.Placement placement(Place place, Map<String, String> orders) {
        OpenJob job = place.job();
        Step step = job.terms().step();
        String order = step != null && step.order() != null ? step.order() : orders.getOrDefault(job.id(), job.id());
        List<String> after = new ArrayList<>(job.after().size());
        for (String earlier : job.after()) {
            if (shop.holds(earlier)) {
                after.add(earlier);
                orders.put(earlier, order);
            }
        }
        Instant release = job.terms().release();
        return new Plan.Placement(
                place.on(),
                place.setupMs(),
                place.setupMs() == 0 ? null : Instant.ofEpochMilli(place.setupStart()),
                job.family(),
                order,
                after,
                release != null && release.isAfter(now) ? release : null);
    }
}
