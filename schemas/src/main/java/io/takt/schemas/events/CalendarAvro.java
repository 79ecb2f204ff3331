package io.takt.schemas.events;

import io.takt.core.InvalidInputException;
import io.takt.core.calendar.Outage;
import io.takt.core.calendar.WeeklyPeriod;
import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.avro.CalendarOutage;
import io.takt.schemas.avro.CalendarPeriod;
import io.takt.schemas.avro.MachineCalendar;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calendars to and from Avro. */
public final class CalendarAvro {
    private CalendarAvro() {}

    public static MachineCalendar write(WorkCalendar calendar) {
        return new MachineCalendar(
                calendar.zone().equals(ZoneOffset.UTC) ? "UTC" : calendar.zone().getId(),
                calendar.shifts().stream().map(CalendarAvro::write).toList(),
                calendar.breaks().stream().map(CalendarAvro::write).toList(),
                calendar.outages().stream()
                        .map(outage -> {
                            CalendarOutage record = new CalendarOutage();
                            record.setStart(outage.start());
                            record.setEnd(outage.end());
                            return record;
                        })
                        .toList());
    }

    /** No record means a machine that never stops. */
    public static WorkCalendar read(@Nullable MachineCalendar record) {
        if (record == null) {
            return WorkCalendar.ALWAYS;
        }
        return new WorkCalendar(
                zone(record.getZone().toString()),
                read("shifts", record.getShifts()),
                read("breaks", record.getBreaks()),
                record.getOutages().stream()
                        .map(outage -> new Outage(outage.getStart(), outage.getEnd()))
                        .toList());
    }

    private static CalendarPeriod write(WeeklyPeriod period) {
        return new CalendarPeriod(
                List.copyOf(period.dayNames()),
                period.start().toString(),
                period.end().toString());
    }

    private static List<WeeklyPeriod> read(String field, List<CalendarPeriod> periods) {
        Limits.checkCount(field, periods.size(), Limits.WEEKLY_PERIODS);
        try {
            return periods.stream()
                    .map(period -> WeeklyPeriod.parse(
                            period.getDays().stream().map(Object::toString).toList(),
                            period.getStart().toString(),
                            period.getEnd().toString()))
                    .toList();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(field + ": " + e.getMessage(), e);
        }
    }

    private static ZoneId zone(String name) {
        try {
            return name.equals("UTC") ? ZoneOffset.UTC : ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new InvalidInputException("zone is '" + name + "'; it must be a time zone such as Europe/Berlin", e);
        }
    }
}
