package io.takt.core.calendar;

import io.takt.core.InvalidInputException;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A shift or break that starts on each of the given days. One that does not end after its start runs past midnight. */
public record WeeklyPeriod(Set<DayOfWeek> days, LocalTime start, LocalTime end) {
    private static final DateTimeFormatter TIME_OF_DAY = DateTimeFormatter.ofPattern("H:mm[:ss]", Locale.ROOT);

    public WeeklyPeriod {
        if (days.isEmpty()) {
            throw new InvalidInputException("days is empty; name at least one day of the week");
        }
        days = Collections.unmodifiableSet(EnumSet.copyOf(days));
        requireWholeMinute("start", start);
        requireWholeMinute("end", end);
    }

    /** Reads days such as {@code mon} or {@code Monday} (none means every day) and times such as {@code 06:00}. */
    public static WeeklyPeriod parse(List<String> days, String start, String end) {
        Set<DayOfWeek> parsed = days.isEmpty() ? EnumSet.allOf(DayOfWeek.class) : EnumSet.noneOf(DayOfWeek.class);
        days.forEach(day -> parsed.add(day(day)));
        return new WeeklyPeriod(parsed, time("start", start), time("end", end));
    }

    /** The days in the short form that {@link #parse} reads. */
    public List<String> dayNames() {
        return days.stream()
                .map(day -> day.name().substring(0, 3).toLowerCase(Locale.ROOT))
                .toList();
    }

    private static DayOfWeek day(String name) {
        String upper = name.strip().toUpperCase(Locale.ROOT);
        for (DayOfWeek day : DayOfWeek.values()) {
            if (upper.length() >= 3 && day.name().startsWith(upper)) {
                return day;
            }
        }
        throw new InvalidInputException("days holds '" + name + "'; use mon, tue, wed, thu, fri, sat or sun");
    }

    private static LocalTime time(String field, String text) {
        try {
            return LocalTime.parse(text.strip(), TIME_OF_DAY);
        } catch (DateTimeParseException e) {
            throw new InvalidInputException(field + " is '" + text + "'; it must be a time of day such as 06:00", e);
        }
    }

    private static void requireWholeMinute(String field, LocalTime time) {
        if (time.getSecond() != 0 || time.getNano() != 0) {
            throw new InvalidInputException(field + " is " + time + "; shifts and breaks must be in whole minutes");
        }
    }
}
