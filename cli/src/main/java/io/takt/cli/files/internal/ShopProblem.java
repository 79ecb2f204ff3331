package io.takt.cli.files.internal;

import io.takt.cli.files.TimeAxis;
import io.takt.core.calendar.Pause;
import io.takt.core.calendar.WorkCalendar;
import io.takt.core.calendar.WorkingTime;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopMachine;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Machines that one file links by choices or routings, or one machine with changeovers.
 */
public record ShopProblem(String source, String machine, Shop shop, TimeAxis axis, ShopNotes notes)
        implements Plannable {
    /** Only for a shop on the clock. Machines with equal calendars share one, so that the solver sees that they are alike. */
    public ShopProblem with(BiFunction<String, String, Optional<WorkCalendar>> calendars) {
        Instant origin = ((TimeAxis.Clock) axis).origin();
        Map<WorkCalendar, WorkingTime> shared = new HashMap<>();
        ShopMachine[] machines = shop.machines().stream()
                .map(each -> calendars
                        .apply(each.name(), notes.centres().getOrDefault(each.name(), each.name()))
                        .map(hours -> each.withCalendar(
                                shared.computeIfAbsent(hours, unused -> hours.from(origin, Duration.ofMinutes(1)))))
                        .orElse(each))
                .toArray(ShopMachine[]::new);
        return new ShopProblem(source, machine, shop.withMachines(machines), axis, notes);
    }

    public ShopMachine machineNamed(String name) {
        return shop.machines().get(shop.indexOfMachine(name));
    }

    @Override
    public boolean uses(String name) {
        return shop.machines().stream()
                .anyMatch(each ->
                        each.name().equals(name) || name.equals(notes.centres().get(each.name())));
    }

    @Override
    public List<Pause> pauses(String name, double until) {
        WorkingTime calendar = machineNamed(name).calendar();
        return calendar == null ? List.of() : calendar.pauses(((TimeAxis.Clock) axis).instant(until), MAX_PAUSES);
    }
}
