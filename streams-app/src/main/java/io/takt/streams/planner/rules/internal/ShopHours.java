package io.takt.streams.planner.rules.internal;

import static java.util.Objects.requireNonNull;

import io.takt.core.calendar.WorkCalendar;
import io.takt.core.calendar.WorkingTime;
import io.takt.streams.planner.rules.Policy;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** The hours of a shop's machines at one moment. An outage with no end is taken to last for the policy's guess. */
final class ShopHours {
    private static final Duration MILLISECOND = Duration.ofMillis(1);

    final long now;

    private final ShopState shop;
    private final Duration outageGuess;
    private final Instant zero;
    private final Map<String, MachineHours> machines = new HashMap<>();
    /** Most machines of a shop have the same calendar. */
    private final Map<WorkCalendar, WorkingTime> axes = new HashMap<>();

    /** They reach back to {@code from}, and to the start of any job or changeover that is under way. */
    ShopHours(ShopState shop, Policy policy, Instant now, Instant from) {
        this.shop = shop;
        this.now = now.toEpochMilli();
        outageGuess = policy.outageGuess();
        Instant first = Times.earlier(now, from);
        for (MachineState machine : shop.machines()) {
            if (machine.running != null) {
                first = Times.earlier(first, requireNonNull(machine.running.startedAt()));
            } else if (machine.upcoming != null) {
                first = Times.earlier(first, Instant.ofEpochMilli(machine.upcoming.freeSince()));
            }
        }
        zero = first;
    }

    MachineHours of(String name) {
        return machines.computeIfAbsent(name, this::hours);
    }

    /** The machines that can do a job, with its work on each. An unbroken job needs one that has a shift long enough. */
    Map<String, Long> choices(OpenJob job) {
        Map<String, Long> all = job.durationsMs(shop.id);
        if (!job.isUnbroken()) {
            return all;
        }
        Map<String, Long> fitting = new TreeMap<>(all);
        fitting.entrySet().removeIf(on -> !of(on.getKey()).fits(job.readyBy(now), on.getValue()));
        return fitting;
    }

    private MachineHours hours(String name) {
        MachineState machine = shop.machine(name);
        WorkCalendar calendar = machine.calendar.withOutagesEnding(Instant.ofEpochMilli(now), outageGuess);
        WorkingTime axis = calendar.isUnbrokenFrom(zero)
                ? null
                : axes.computeIfAbsent(calendar, same -> same.from(zero, MILLISECOND));
        return new MachineHours(machine, calendar, shop.table(machine), axis, zero.toEpochMilli());
    }
}
