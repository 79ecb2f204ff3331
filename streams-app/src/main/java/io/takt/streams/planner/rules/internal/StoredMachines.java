package io.takt.streams.planner.rules.internal;

import io.takt.schemas.avro.StoredMachine;
import io.takt.schemas.avro.internal.StoredBreakdown;
import io.takt.schemas.avro.internal.StoredSettings;
import io.takt.schemas.avro.internal.StoredStart;
import io.takt.schemas.avro.internal.StoredStarts;
import io.takt.schemas.events.CalendarAvro;
import io.takt.schemas.internal.ShopAvro;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The stored form of a shop's machines: one record for each one's starts, and one for its settings. */
public final class StoredMachines {
    /** Stands for the machine in the key of the settings for all. No id is empty. */
    public static final String ALL = "";

    private final Map<String, StoredStarts> starts;
    private final Map<String, StoredSettings> settings;

    /** Both are by machine. */
    public StoredMachines(Map<String, StoredStarts> starts, Map<String, StoredSettings> settings) {
        this.starts = starts;
        this.settings = settings;
    }

    public static StoredStarts starts(ShopState shop, String on) {
        MachineState machine = shop.machine(on);
        List<StoredStart> entries = new ArrayList<>(machine.starts.entries().size());
        for (RecentStarts.Start start : machine.starts.entries()) {
            entries.add(new StoredStart(
                    start.job(), StoredHistories.write(start.stamp()), start.family(), start.reported()));
        }
        MachineState.Upcoming upcoming = machine.upcoming;
        return new StoredStarts(
                shop.changes,
                entries,
                upcoming == null ? null : upcoming.job(),
                upcoming == null ? null : upcoming.freeSince());
    }

    /** The calendar for all stays in the {@link StoredMachine}, where release 0.1 put it. */
    static StoredSettings write(MachineSettings settings, boolean withCalendar) {
        return new StoredSettings(
                withCalendar ? CalendarAvro.write(settings.calendar()) : null,
                StoredHistories.write(settings.calendarStamp()),
                settings.table() == null
                        ? null
                        : ShopAvro.writeTable(settings.table().timesMs()),
                StoredHistories.write(settings.tableStamp()),
                settings.family(),
                StoredHistories.write(settings.familyStamp()),
                settings.breakdowns().reports().stream()
                        .map(report -> new StoredBreakdown(
                                StoredHistories.write(report.stamp()), report.down(), Times.millis(report.until())))
                        .toList());
    }

    void restore(ShopState shop, StoredMachine stored) {
        MachineSettings shared = settings.containsKey(ALL) ? read(settings.get(ALL)) : MachineSettings.NONE;
        shop.set(
                null,
                shared.withCalendar(CalendarAvro.read(stored.getCalendar()), StoredHistories.calendarStamp(stored)));
        settings.forEach((on, own) -> {
            if (!on.equals(ALL)) {
                shop.set(on, read(own));
            }
        });
        starts.forEach((on, own) -> {
            MachineState machine = shop.machine(on);
            shop.changes = Math.max(shop.changes, own.getChanges());
            for (StoredStart start : own.getStarts()) {
                machine.starts.add(new RecentStarts.Start(
                        start.getJob().toString(),
                        StoredHistories.read(start.getStamp()),
                        ShopAvro.text(start.getFamily()),
                        start.getReported()));
            }
            if (own.getNextJob() != null) {
                machine.upcoming = new MachineState.Upcoming(own.getNextJob().toString(), own.getFreeSince());
            }
        });
    }

    private static MachineSettings read(StoredSettings stored) {
        return new MachineSettings(
                CalendarAvro.read(stored.getCalendar()),
                StoredHistories.read(stored.getCalendarStamp()),
                stored.getTimesMs() == null ? null : new ChangeoverTable(ShopAvro.readTable(stored.getTimesMs())),
                StoredHistories.read(stored.getTimesStamp()),
                ShopAvro.text(stored.getFamily()),
                StoredHistories.read(stored.getFamilyStamp()),
                new Breakdowns(stored.getBreakdowns().stream()
                        .map(report -> new Breakdowns.Report(
                                StoredHistories.read(report.getStamp()),
                                report.getDown(),
                                Times.instant(report.getUntil())))
                        .toList()));
    }
}
