package io.takt.streams.planner.rules.internal;

import io.takt.schemas.events.Event;
import io.takt.streams.planner.rules.Moment;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the events that name no job do to a shop's settings: calendars, changeovers and breakdowns. */
record MachineEvents(ShopState shop, Room room, Moment at, List<Effect> effects) {
    /** Null if there is nothing to explain. */
    Effect.@Nullable Verdict apply(Event event, Stamp stamp) {
        if (event instanceof Event.SetCalendar change) {
            return setCalendar(change, stamp);
        } else if (event instanceof Event.SetChangeovers change) {
            return setChangeovers(change, stamp);
        }
        Instant until = event instanceof Event.Down down ? down.until() : null;
        if (until != null && !until.isAfter(stamp.instant())) {
            return Verdicts.rejected("until is " + until + "; it must be after the breakdown, at " + stamp.instant());
        }
        MachineSettings before = shop.settings(event.on());
        Breakdowns after = before.breakdowns().with(new Breakdowns.Report(stamp, event instanceof Event.Down, until));
        set(event.on(), before.withBreakdowns(after), !after.equals(before.breakdowns()));
        return null;
    }

    private Effect.@Nullable Verdict setCalendar(Event.SetCalendar event, Stamp stamp) {
        MachineSettings before = shop.settings(event.on());
        boolean same = event.calendar().equals(before.calendar());
        if (stamp.isBefore(before.calendarStamp())) {
            return same ? null : Verdicts.outdated("the calendar", stamp, before.calendarStamp());
        }
        // The same calendar opens an outage again that an up has ended.
        MachineSettings after = before.withCalendar(event.calendar(), stamp);
        boolean hasOpenOutage = event.calendar().isDownAt(Instant.MAX);
        set(event.on(), after, !same || (hasOpenOutage && hasBreakdowns()));
        return null;
    }

    private Effect.@Nullable Verdict setChangeovers(Event.SetChangeovers event, Stamp stamp) {
        MachineSettings before = shop.settings(event.on());
        MachineSettings after = before;
        Effect.Verdict verdict = null;
        if (event.timesMs() != null) {
            ChangeoverTable table = new ChangeoverTable(event.timesMs());
            if (stamp.isBefore(before.tableStamp())) {
                verdict = table.equals(before.table())
                        ? null
                        : Verdicts.outdated("the table", stamp, before.tableStamp());
            } else {
                String noRoom = room.forTable(event.on(), table);
                if (noRoom != null) {
                    return Verdicts.rejected(noRoom);
                }
                after = after.withTable(table, stamp);
            }
        }
        boolean differs = !Objects.equals(after.table(), before.table());
        if (event.family() != null && !stamp.isBefore(before.familyStamp())) {
            differs |= !event.family().equals(shop.machine(event.on()).family());
            after = after.withFamily(event.family(), stamp);
        }
        set(event.on(), after, differs);
        return verdict;
    }

    private boolean hasBreakdowns() {
        return Stream.concat(
                        Stream.of(shop.settings(null)), shop.machines().stream().map(machine -> machine.settings))
                .anyMatch(settings -> !settings.breakdowns().reports().isEmpty());
    }

    private void set(@Nullable String on, MachineSettings settings, boolean differs) {
        if (differs || shop.isBlank()) {
            shop.change(at);
        }
        shop.set(on, settings);
        effects.add(new Effect.SaveSettings(on, StoredMachines.write(settings, on != null)));
        effects.add(StoredState.save(shop));
    }
}
