package io.takt.cli.files;

import io.takt.core.InvalidInputException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A column of lengths or points of time, with its cells parsed. */
record TimeColumn(Column column, Optional<Unit> unit, List<TimeValue> values) {
    /** With the first and last days that databases have, which they write for no date. */
    private static final Pattern NO_TIME = Pattern.compile(
            "(?i)|[-–—]|none|null|n/?a|nat|((0000|0001|1753|1899|1900)-\\d\\d-\\d\\d|\\d\\d?[./]\\d\\d?[./](0000|0001|1753|1899|1900))([T ]0?0:00[:.0]*+Z?)?"
                    + "|9999-12-31.*|(31.12.|12/31/)9999.*");

    private static final Pattern PAST_MIDNIGHT = Pattern.compile("(2[4-9]|[3-9]\\d|\\d{3,}+):");

    /** The years 2001 to 2100 as Unix seconds, and 2000 to 2100 as a spreadsheet's day numbers. */
    private static final double[] UNIX_SECONDS = {1e9, 4.1e9};

    private static final double[] SERIAL_DAYS = {36_526, 73_051};
    private static final int SERIAL_SPREAD_DAYS = 3660;

    /** @param units gives each row's unit, where it has a value */
    static TimeColumn lengths(Column column, Optional<Column> units, Quantities quantities) {
        Optional<Unit> unit = column.heading().unit();
        List<Optional<Unit>> own =
                units.map(each -> each.read(TimeColumn::unit)).orElse(List.of());
        List<TimeValue> written =
                column.read(cell -> cell.blank() ? TimeValue.NONE : checkedLength(cell, unit, quantities));
        Optional<Unit> inDays = unit.filter(quantities::shortens);
        List<TimeValue> values = IntStream.range(0, written.size())
                .mapToObj(job -> written.get(job) instanceof TimeValue.Bare bare
                        ? (own.isEmpty() ? inDays : own.get(job).or(() -> inDays))
                                .<TimeValue>map(its -> new TimeValue.Span(quantities.minutes(bare.amount(), its)))
                                .orElse(bare)
                        : written.get(job))
                .toList();
        return new TimeColumn(column, unit, values);
    }

    static TimeValue checkedLength(Cell cell, Optional<Unit> unit, Quantities quantities) {
        TimeValue value = length(cell, unit, quantities)
                .orElseThrow(() -> Quantities.unreadable(cell, "a duration such as 12, 1.5, 90m, 1h30m or 1:30"));
        if (amount(value) < 0) {
            throw new InvalidInputException("is " + cell.text() + "; it must be zero or more");
        }
        return value;
    }

    static Optional<Unit> unit(Cell cell) {
        Optional<Unit> unit = Unit.named(cell.text());
        if (unit.isEmpty() && !cell.blank()) {
            throw Quantities.unreadable(cell, "a unit of time such as s, min, h or d");
        }
        return unit;
    }

    static TimeColumn moments(Column column, Quantities quantities, Dates dates) {
        Optional<Unit> unit = column.heading().unit();
        boolean compact = unit.isEmpty() && column.filled().allMatch(Dates::isCompactDate);
        // One value past 23:59 shows that the column counts hours, not times of day.
        boolean elapsed = column.filled()
                .anyMatch(cell -> PAST_MIDNIGHT.matcher(cell.text()).lookingAt());
        return new TimeColumn(column, unit, column.read(cell -> {
            if (NO_TIME.matcher(cell.text()).matches()) {
                return TimeValue.NONE;
            }
            boolean stampFirst = compact || (!elapsed && cell.text().contains(":"));
            return (stampFirst ? Optional.<TimeValue>empty() : length(cell, unit, quantities))
                    .or(() -> dates.tryStamp(cell).map(TimeValue.Moment::new))
                    .orElseThrow(() -> Quantities.unreadable(cell, "a number, or a time such as 2031-03-03 14:00"));
        }));
    }

    static Optional<TimeValue> length(Cell cell, Optional<Unit> unit, Quantities quantities) {
        OptionalDouble number = quantities.tryNumber(cell);
        if (number.isPresent()) {
            return Optional.of(new TimeValue.Bare(number.getAsDouble()));
        }
        return quantities.tryMinutes(cell, unit).stream()
                .<TimeValue>mapToObj(TimeValue.Span::new)
                .findAny();
    }

    static double amount(TimeValue value) {
        if (value instanceof TimeValue.Span span) {
            return span.minutes();
        }
        return value instanceof TimeValue.Bare bare ? bare.amount() : 0;
    }

    boolean has(Class<? extends TimeValue> kind) {
        return values.stream().anyMatch(kind::isInstance);
    }

    Stream<Dates.Stamp> stamps() {
        return values.stream()
                .flatMap(
                        value -> value instanceof TimeValue.Moment moment ? Stream.of(moment.stamp()) : Stream.empty());
    }

    DoubleSummaryStatistics numbers() {
        return values.stream()
                .filter(TimeValue.Bare.class::isInstance)
                .mapToDouble(TimeColumn::amount)
                .summaryStatistics();
    }

    /** Refuses the first value that passes the test, if any does. */
    void refuseAny(Predicate<TimeValue> test, String reason) {
        IntStream.range(0, values.size())
                .filter(job -> test.test(values.get(job)))
                .findFirst()
                .ifPresent(job -> {
                    throw column.refuse(job, column.cell(job).quoted() + " " + reason);
                });
    }

    /** Whether the numbers look like dates that lost their format in a spreadsheet. */
    boolean looksLikeSerialDays() {
        DoubleSummaryStatistics numbers = numbers();
        return within(SERIAL_DAYS, 1) && numbers.getMax() - numbers.getMin() < SERIAL_SPREAD_DAYS;
    }

    /** The same column, with its numbers as clock times if all of them are Unix times in milliseconds or seconds. */
    TimeColumn withUnixTimes(boolean allowSeconds) {
        int millisEach = within(UNIX_SECONDS, 1000) ? 1 : 1000;
        if (millisEach == 1000 && !(allowSeconds && within(UNIX_SECONDS, 1))) {
            return this;
        }
        return new TimeColumn(
                column,
                unit,
                values.stream()
                        .map(value -> value instanceof TimeValue.Bare bare ? unix(bare.amount() * millisEach) : value)
                        .toList());
    }

    private static TimeValue unix(double millis) {
        OffsetDateTime time = Instant.ofEpochMilli(Math.round(millis)).atOffset(ZoneOffset.UTC);
        return new TimeValue.Moment(new Dates.Stamp(
                Optional.of(time.toLocalDate()), Optional.of(time.toLocalTime()), Optional.of(ZoneOffset.UTC)));
    }

    private boolean within(double[] range, int scale) {
        DoubleSummaryStatistics numbers = numbers();
        return numbers.getCount() > 0 && numbers.getMin() >= range[0] * scale && numbers.getMax() <= range[1] * scale;
    }
}
