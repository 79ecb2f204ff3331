package io.takt.cli.files.internal;

import io.takt.cli.files.TimeAxis;
import io.takt.core.calendar.Pause;
import io.takt.core.calendar.WorkCalendar;
import io.takt.core.calendar.WorkingTime;
import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Machines that one file links by choices or routings, or one machine with changeovers.
 *
 * @param calendars by machine, for those that have one; every outage in them has an end
 */
public record ShopProblem(
        String source, String machine, Shop shop, TimeAxis axis, ShopNotes notes, Map<String, WorkCalendar> calendars)
        implements Plannable {
    public ShopProblem(String source, String machine, Shop shop, TimeAxis axis, ShopNotes notes) {
        this(source, machine, shop, axis, notes, Map.of());
    }

    /** Only for a shop on the clock. Machines with equal calendars share one, so that the solver sees that they are alike. */
    public ShopProblem with(BiFunction<String, String, Optional<WorkCalendar>> byMachineAndCentre) {
        Instant origin = ((TimeAxis.Clock) axis).origin();
        Map<WorkCalendar, WorkingTime> shared = new HashMap<>();
        Map<String, WorkCalendar> own = new HashMap<>(calendars);
        List<ShopMachine> machines = new ArrayList<>();
        for (ShopMachine each : shop.machines()) {
            Optional<WorkCalendar> calendar =
                    byMachineAndCentre.apply(each.name(), notes.centres().getOrDefault(each.name(), each.name()));
            calendar.ifPresent(hours -> own.put(each.name(), hours));
            machines.add(calendar.map(hours -> each.withCalendar(
                            shared.computeIfAbsent(hours, unused -> hours.from(origin, Duration.ofMinutes(1)))))
                    .orElse(each));
        }
        return new ShopProblem(
                source, machine, shop.withMachines(machines.toArray(ShopMachine[]::new)), axis, notes, own);
    }

    /** The same machines, with other jobs. */
    public ShopProblem with(List<ShopJob> jobs) {
        Changeovers shared = shop.changeoversOf(ShopMachine.named(machine));
        return new ShopProblem(source, machine, Shop.of(jobs, shop.machines(), shared), axis, notes, calendars);
    }

    public ShopMachine machineNamed(String name) {
        return shop.machines().get(shop.indexOfMachine(name));
    }

    /** Whether a machine or work centre of the shop has this name. */
    public boolean uses(String name) {
        return shop.machines().stream()
                .anyMatch(each ->
                        each.name().equals(name) || name.equals(notes.centres().get(each.name())));
    }

    /** One machine's pauses that begin before a time of the file. */
    public List<Pause> pauses(String name, double until) {
        WorkingTime calendar = machineNamed(name).calendar();
        return calendar == null ? List.of() : calendar.pauses(((TimeAxis.Clock) axis).instant(until), MAX_PAUSES);
    }
}
