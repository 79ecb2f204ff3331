package io.takt.cli.files;

import io.takt.cli.files.Hints.DateOrder;
import io.takt.core.InvalidInputException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads dates and times of day. Whether 01/02 is in January is decided once, for the whole file. */
final class Dates {
    /** As workbooks and most exports give times. It is tried first, being far quicker than the rest. */
    private static final Pattern USUAL =
            Pattern.compile("(\\d{4})-(\\d\\d)-(\\d\\d)[T ](\\d\\d):(\\d\\d)(?::(\\d\\d))?");

    private static final Pattern TIME =
            Pattern.compile("(?i)(?:^|,? (?:at )?|(?<=\\d)T)(?<hour>\\d{1,2})(?=:| ?[ap]\\.?m)"
                    + "(?::(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?)?"
                    + "(?: ?(?<half>[ap])\\.?m\\.?| Uhr)? ?(?<zone>Z|UTC|GMT|(?:UTC|GMT)?[+-]\\d\\d?(?::?\\d\\d)?)?"
                    + "(?:\\[[\\w/+-]++])?$");
    private static final Pattern WEEKDAY = Pattern.compile("(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*+\\.?,? ");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})(?:[-/.年년] ?)(\\d{1,2})(?:[-/.月월] ?)(\\d{1,2})[.日일]?");
    private static final Pattern COMPACT = Pattern.compile("(20\\d\\d)(0[1-9]|1[0-2])([0-2]\\d|3[01])");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d\\d)");
    private static final Pattern DAY_THEN_NAME = Pattern.compile(
            "(?i)(?<day>\\d{1,2})(?:st|nd|rd|th|\\.)?[-/ ]?(?:of |de )?(?<month>\\p{L}{3,}+)\\.?,?[-/ ]?(?:de )?(?<year>\\d{4}|\\d\\d)");
    private static final Pattern NAME_THEN_DAY = Pattern.compile(
            "(?i)(?<month>\\p{L}{3,}+)\\.?[-/ ](?<day>\\d{1,2})(?:st|nd|rd|th)?,?[-/ ](?<year>\\d{4}|\\d\\d)");

    private final Optional<DateOrder> order;

    /** A date, a time of day, or both. */
    record Stamp(Optional<LocalDate> date, Optional<LocalTime> time, Optional<ZoneId> zone) {
        /** A date alone is the start of that day, or its end if {@code endOfDay}. */
        Instant instant(LocalDate today, ZoneId local, boolean endOfDay) {
            LocalDate day = date.orElse(today);
            return time.map(clock -> day.atTime(clock).atZone(zone.orElse(local)))
                    .orElseGet(() -> day.plusDays(endOfDay ? 1 : 0).atStartOfDay(local))
                    .toInstant();
        }
    }

    private Dates(Optional<DateOrder> order) {
        this.order = order;
    }

    /** Takes the order of day and month from the user, else from the first date with a number above 12. */
    static Dates of(Stream<Cell> cells, Optional<DateOrder> given) {
        return new Dates(given.or(() -> cells.flatMap(Dates::orderShown).findFirst()));
    }

    Optional<DateOrder> order() {
        return order;
    }

    static ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new InvalidInputException("zone " + name + " is unknown; use a name such as Europe/Berlin or UTC", e);
        }
    }

    static boolean isTimeOfDay(Column column) {
        return column.filled().allMatch(cell -> TIME.matcher(cell.plain()).matches());
    }

    /** Whether its first values are all written as dates. */
    static boolean holdsDates(Column column) {
        return !column.saysNothing()
                && column.filled()
                        .filter(cell -> !cell.saysNothing())
                        .limit(TableLayout.SEARCH_DEPTH)
                        .allMatch(Dates::isDate);
    }

    static boolean isDate(Cell cell) {
        String day = cell.typed() ? "" : dayPart(cell.plain());
        // 1.2.10 and 10-20-30 are more often a version and a part.
        return YEAR_FIRST.matcher(day).matches()
                || (YEAR_LAST.matcher(day).matches() && day.matches(".*(/.*|\\d{4})|[0-3]\\d\\.[01]\\d\\..*"))
                || Stream.of(DAY_THEN_NAME.matcher(day), NAME_THEN_DAY.matcher(day))
                        .anyMatch(date -> date.matches()
                                && day.matches(".*\\W.*")
                                && MonthNames.find(date.group("month")).isPresent());
    }

    static boolean isCompactDate(Cell cell) {
        return COMPACT.matcher(cell.text()).matches();
    }

    /** Empty if the cell is not written as a date or time at all. */
    Optional<Stamp> tryStamp(Cell cell) {
        String text = cell.plain();
        try {
            Matcher usual = USUAL.matcher(text);
            if (usual.matches()) {
                LocalDate date = LocalDate.of(number(usual.group(1)), number(usual.group(2)), number(usual.group(3)));
                LocalTime time = LocalTime.of(number(usual.group(4)), number(usual.group(5)), number(usual.group(6)));
                return Optional.of(new Stamp(Optional.of(date), Optional.of(time), Optional.empty()));
            }
            return anySpelling(text);
        } catch (DateTimeException e) {
            throw new InvalidInputException(cell.quoted() + " is not a real date or time of day", e);
        }
    }

    private Optional<Stamp> anySpelling(String text) {
        Matcher time = TIME.matcher(text);
        boolean timed = time.find();
        String day = dayPart(text);
        Optional<LocalDate> date = date(day);
        if (date.isEmpty() && !(timed && day.isEmpty())) {
            return Optional.empty();
        }
        if (!timed) {
            return Optional.of(new Stamp(date, Optional.empty(), Optional.empty()));
        }
        Optional<ZoneId> zone =
                Optional.ofNullable(time.group("zone")).map(id -> ZoneId.of(id.toUpperCase(Locale.ROOT)));
        return Optional.of(new Stamp(date, Optional.of(time(time)), zone));
    }

    private static String dayPart(String text) {
        return WEEKDAY.matcher(TIME.matcher(text).replaceFirst(""))
                .replaceFirst("")
                .strip();
    }

    private Optional<LocalDate> date(String text) {
        for (Pattern pattern : List.of(YEAR_FIRST, COMPACT)) {
            Matcher date = pattern.matcher(text);
            if (date.matches()) {
                return Optional.of(LocalDate.of(number(date.group(1)), number(date.group(2)), number(date.group(3))));
            }
        }
        Matcher numeric = YEAR_LAST.matcher(text);
        if (numeric.matches()) {
            int first = number(numeric.group(1));
            int second = number(numeric.group(3));
            boolean dayFirst = first == second || order(numeric) == DateOrder.DMY;
            return Optional.of(
                    LocalDate.of(year(numeric.group(4)), dayFirst ? second : first, dayFirst ? first : second));
        }
        return Stream.of(DAY_THEN_NAME.matcher(text), NAME_THEN_DAY.matcher(text))
                .filter(Matcher::matches)
                .findFirst()
                .flatMap(date -> MonthNames.find(date.group("month"))
                        .map(month -> LocalDate.of(year(date.group("year")), month, number(date.group("day")))));
    }

    /** Nobody who writes dates with dots puts the month first. */
    private DateOrder order(Matcher date) {
        return order.or(() -> date.group(2).equals(".") ? Optional.of(DateOrder.DMY) : Optional.empty())
                .orElseThrow(() -> new InvalidInputException(eitherOrder(date)));
    }

    /** Empty unless the cell is a date that reads both ways. */
    static Optional<String> doubtOfOrder(Cell cell) {
        return yearLast(cell)
                .filter(date -> !date.group(2).equals(".") && number(date.group(1)) != number(date.group(3)))
                .map(Dates::eitherOrder);
    }

    private static String eitherOrder(Matcher date) {
        return '"' + date.group()
                + "\" may have the day or the month first; say which with --date-order dmy or --date-order mdy";
    }

    private static Optional<Matcher> yearLast(Cell cell) {
        return cell.typed() || USUAL.matcher(cell.text()).matches()
                ? Optional.empty()
                : Optional.of(YEAR_LAST.matcher(dayPart(cell.plain()))).filter(Matcher::matches);
    }

    private static Stream<DateOrder> orderShown(Cell cell) {
        return yearLast(cell)
                .filter(date -> (number(date.group(1)) > 12) != (number(date.group(3)) > 12))
                .map(date -> number(date.group(1)) > 12 ? DateOrder.DMY : DateOrder.MDY)
                .stream();
    }

    private static LocalTime time(Matcher time) {
        int hour = number(time.group("hour"));
        if (time.group("half") != null && hour <= 12) {
            hour = hour % 12 + (time.group("half").equalsIgnoreCase("p") ? 12 : 0);
        }
        String fraction = time.group("fraction") == null ? "" : time.group("fraction");
        int nanos = number((fraction + "000000000").substring(0, 9));
        return LocalTime.of(hour, number(time.group("minute")), number(time.group("second")), nanos);
    }

    private static int year(String digits) {
        return number(digits) + (digits.length() == 2 ? 2000 : 0);
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    /** Loaded only for a file that spells a month out, since locale data is slow to load. */
    private static final class MonthNames {
        private static final Map<String, Month> BY_NAME =
                new HashMap<>(Map.of("sept", Month.SEPTEMBER, "mrz", Month.MARCH));

        static {
            for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl")) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                        BY_NAME.putIfAbsent(
                                Heading.squash(month.getDisplayName(style, Locale.forLanguageTag(language))), month);
                    }
                }
            }
        }

        static Optional<Month> find(String name) {
            return Optional.ofNullable(BY_NAME.get(Heading.squash(name)));
        }
    }
}
