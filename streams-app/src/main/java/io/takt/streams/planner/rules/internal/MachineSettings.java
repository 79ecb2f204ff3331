package io.takt.streams.planner.rules.internal;

import io.takt.core.calendar.Outage;
import io.takt.core.calendar.WorkCalendar;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What events have set for one machine, or for all of a shop. The latest event for each part stands.
 *
 * @param calendar {@link WorkCalendar#ALWAYS} adds nothing to the shop's
 * @param table null for the shop's
 * @param family what the machine was said to be set up for
 */
record MachineSettings(
        WorkCalendar calendar,
        Stamp calendarStamp,
        @Nullable ChangeoverTable table,
        Stamp tableStamp,
        @Nullable String family,
        Stamp familyStamp,
        Breakdowns breakdowns) {
    static final MachineSettings NONE = new MachineSettings(
            WorkCalendar.ALWAYS, Stamp.FIRST, null, Stamp.FIRST, null, Stamp.FIRST, Breakdowns.NONE);

    private static final int BYTES_PER_CALENDAR_ENTRY = 150;
    private static final int BYTES_PER_CHANGEOVER = 150;

    MachineSettings withCalendar(WorkCalendar other, Stamp stamp) {
        return new MachineSettings(other, stamp, table, tableStamp, family, familyStamp, breakdowns);
    }

    MachineSettings withTable(ChangeoverTable other, Stamp stamp) {
        return new MachineSettings(calendar, calendarStamp, other, stamp, family, familyStamp, breakdowns);
    }

    MachineSettings withFamily(String other, Stamp stamp) {
        return new MachineSettings(calendar, calendarStamp, table, tableStamp, other, stamp, breakdowns);
    }

    MachineSettings withBreakdowns(Breakdowns other) {
        return new MachineSettings(calendar, calendarStamp, table, tableStamp, family, familyStamp, other);
    }

    /** A machine has the shop's shifts and breaks unless it has its own, and the outages of both. */
    WorkCalendar within(MachineSettings shop) {
        Breakdowns all = breakdowns.and(shop.breakdowns);
        if (all.reports().isEmpty() && calendar.equals(WorkCalendar.ALWAYS)) {
            return shop.calendar;
        }
        WorkCalendar week = calendar.shifts().isEmpty() && calendar.breaks().isEmpty() ? shop.calendar : calendar;
        List<Outage> outages = all.outages();
        Stream.of(shop, this)
                .forEach(each ->
                        each.calendar.outages().forEach(outage -> outages.add(all.ended(outage, each.calendarStamp))));
        return new WorkCalendar(week.zone(), week.shifts(), week.breaks(), outages);
    }

    long bytes() {
        long entries = (long) calendar.shifts().size()
                + calendar.breaks().size()
                + calendar.outages().size()
                + breakdowns.reports().size();
        return BYTES_PER_CALENDAR_ENTRY * entries + (table == null ? 0 : (long) BYTES_PER_CHANGEOVER * table.pairs());
    }
}
