package io.takt.cli.files;

import io.takt.core.InvalidInputException;
import io.takt.core.StandardCost;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Puts a file's durations, releases and due dates on one axis: its own numbers, or minutes on the clock. */
final class Timeline {
    private static final String NAME_UNIT = "name the unit in the heading, as in Duration (min), or with --unit";

    private final Hints hints;
    private final ZoneId zone;
    private final TimeColumn durations;
    private final Optional<TimeColumn> releases;
    private final Optional<TimeColumn> dues;
    private final Optional<Instant> start;
    private final LocalDate today;
    private final Optional<Unit> unnamedUnit;
    private final Optional<Unit> unit;
    private final TimeAxis axis;

    Timeline(Columns columns, Quantities quantities, Hints hints, Consumer<String> warnings) {
        this.hints = hints;
        this.zone = hints.clock().getZone();
        Stream<Cell> moments = Stream.of(Field.RELEASE, Field.DUE)
                .flatMap(field -> columns.get(field).stream())
                .flatMap(Column::filled);
        Dates dates = Dates.of(moments, hints.dateOrder());
        this.durations = TimeColumn.durations(columns.duration(), quantities);
        this.releases = moments(columns.get(Field.RELEASE), quantities, dates, durations);
        this.dues = moments(columns.get(Field.DUE), quantities, dates, durations);
        this.start = hints.start()
                .map(text -> start(text, dates, hints))
                .or(() -> hints.live()
                        ? Optional.of(hints.clock().instant().truncatedTo(ChronoUnit.SECONDS))
                        : Optional.empty());
        this.today = LocalDate.ofInstant(start.orElseGet(hints.clock()::instant), zone);
        this.unnamedUnit = hints.unit().or(this::sharedUnit).or(() -> liveUnit(warnings));
        boolean onClock = hints.calendar()
                || start.isPresent()
                || points().anyMatch(column -> column.has(TimeValue.Moment.class));
        this.unit = onClock || all().anyMatch(column -> column.has(TimeValue.Span.class))
                ? Optional.of(Unit.MINUTES)
                : all().flatMap(column -> column.unit().stream()).findFirst().or(hints::unit);
        checkUnits(onClock, warnings);
        checkDates(warnings);
        this.axis = onClock ? new TimeAxis.Clock(origin(warnings), zone) : new TimeAxis.Plain();
    }

    TimeAxis axis() {
        return axis;
    }

    double duration(int job) {
        return place(durations, job, false, 0);
    }

    /** A length of time from outside the table, such as a changeover. A plain number is in the durations' unit. */
    double length(Cell cell, Quantities quantities) {
        TimeValue value = TimeColumn.length(cell, durations.unit(), quantities)
                .orElseThrow(() -> Quantities.unreadable(cell, "a length of time such as 12, 1.5 or 90m"));
        if (value instanceof TimeValue.Span
                ? !unit.equals(Optional.of(Unit.MINUTES))
                : unit.isPresent() && unitOf(durations).isEmpty()) {
            throw new InvalidInputException("is " + cell.quoted() + "; give all lengths of time a unit, or none");
        }
        return place(durations, value, false, 0);
    }

    /** On the clock, a job that was released before the plan starts is simply ready. */
    double release(int job) {
        double release = releases.map(column -> place(column, job, false, 0)).orElse(0.0);
        if (release < 0 && axis instanceof TimeAxis.Plain) {
            throw releases.orElseThrow().column().refuse(job, "is below zero, where time starts");
        }
        return Math.max(0, release);
    }

    double due(int job) {
        return dues.map(column -> place(column, job, true, StandardCost.NO_DUE)).orElse(StandardCost.NO_DUE);
    }

    boolean hasDueDates() {
        return dues.stream()
                .flatMap(column -> column.values().stream())
                .anyMatch(value -> !(value instanceof TimeValue.None));
    }

    /** How many of the units that a weight's heading names, such as "per hour", make one unit of the axis. */
    double unitsOf(Column weights) {
        return weights.heading()
                .unit()
                .flatMap(per -> unit.map(own -> own.convert(1, per)))
                .orElse(1.0);
    }

    private static Optional<TimeColumn> moments(
            Optional<Column> source, Quantities quantities, Dates dates, TimeColumn durations) {
        boolean unitKnown = durations.unit().isPresent() || durations.has(TimeValue.Span.class);
        boolean inMillis = durations.unit().equals(Optional.of(Unit.MILLISECONDS));
        return source.map(column -> TimeColumn.moments(column, quantities, dates))
                .map(column -> unitKnown && column.unit().isEmpty() ? column.withUnixTimes(!inMillis) : column);
    }

    private static Instant start(String text, Dates dates, Hints hints) {
        if (text.equalsIgnoreCase("now")) {
            return now(hints);
        }
        return dates.tryStamp(Cell.of(text))
                .orElseThrow(() -> new InvalidInputException(
                        "--start " + text + " is not now, or a time such as 2031-03-03T08:00"))
                .instant(LocalDate.now(hints.clock()), hints.clock().getZone(), false);
    }

    private static Instant now(Hints hints) {
        return hints.clock().instant().truncatedTo(ChronoUnit.MINUTES);
    }

    private Stream<TimeColumn> points() {
        return Stream.concat(releases.stream(), dues.stream());
    }

    private Stream<TimeColumn> all() {
        return Stream.concat(Stream.of(durations), points());
    }

    /** Columns with no unit share that of the others, as long as those have only one between them. */
    private Optional<Unit> sharedUnit() {
        List<Unit> named =
                all().flatMap(column -> column.unit().stream()).distinct().toList();
        boolean shared = named.size() == 1 && all().noneMatch(column -> column.has(TimeValue.Moment.class));
        return shared ? Optional.of(named.get(0)) : Optional.empty();
    }

    private Optional<Unit> liveUnit(Consumer<String> warnings) {
        if (!hints.live()
                || all().anyMatch(column -> column.unit().isPresent()
                        || column.has(TimeValue.Span.class)
                        || column.has(TimeValue.Moment.class))) {
            return Optional.empty();
        }
        warnings.accept("its times have no unit, so they are read as minutes; --unit sets another");
        return Optional.of(Unit.MINUTES);
    }

    private Optional<Unit> unitOf(TimeColumn column) {
        return column.unit().or(() -> unnamedUnit);
    }

    private void checkUnits(boolean onClock, Consumer<String> warnings) {
        Optional<TimeColumn> uneven = all().filter(
                        column -> column.column().heading().unevenUnit().isPresent())
                .findFirst();
        if (uneven.isPresent()
                && (unit.isPresent()
                        || all().flatMap(column -> column.column().heading().unevenUnit().stream())
                                        .distinct()
                                        .count()
                                > 1)) {
            throw uneven.get()
                    .column()
                    .refuse("has a unit of no fixed length; give all times in one unit, or use hours");
        }
        double work = durations.numbers().getSum();
        points().filter(column -> column.unit().isEmpty() && hints.unit().isEmpty())
                .filter(column -> column.looksLikeSerialDays()
                        && 2 * work < column.numbers().getMin())
                .filter(column ->
                        unit.isPresent() || column.column().heading().key().contains("date"))
                .forEach(column -> column.refuseAny(
                        TimeValue.Bare.class::isInstance,
                        "looks like a spreadsheet's number for a date; format the column as dates and save it again, "
                                + "or give --unit if it is a plain number"));
        points().filter(column -> column.has(TimeValue.Moment.class))
                .forEach(column -> column.refuseAny(
                        TimeValue.Bare.class::isInstance, "is a plain number in a column of clock times"));
        if (unit.isPresent()) {
            String beside =
                    onClock ? "has no unit, which clock times need; " : "has no unit, though other times have; ";
            all().filter(column -> unitOf(column).isEmpty())
                    .forEach(column -> column.refuseAny(TimeValue.Bare.class::isInstance, beside + NAME_UNIT));
        }
        if (!onClock
                && all().flatMap(column -> unitOf(column).stream()).anyMatch(own -> !unit.equals(Optional.of(own)))) {
            warnings.accept("its units differ, so times are shown and priced in " + unit.orElseThrow());
        }
        if (hints.calendar()
                && unitOf(durations)
                        .filter(own -> own.compareTo(Unit.DAYS) >= 0)
                        .isPresent()) {
            warnings.accept("a day of " + durations.column() + " is 24 hours of work, not one shift");
        }
    }

    private void checkDates(Consumer<String> warnings) {
        if (points().flatMap(TimeColumn::stamps).anyMatch(stamp -> stamp.date().isPresent())) {
            points().forEach(column -> column.refuseAny(
                    value -> value instanceof TimeValue.Moment moment
                            && moment.stamp().date().isEmpty(),
                    "has no date, though other times have; add its date"));
        } else if (hints.start().isEmpty() && points().anyMatch(column -> column.has(TimeValue.Moment.class))) {
            warnings.accept("times of day have no date, so all are taken as today's; --start sets the day");
        }
        dues.filter(column -> column.stamps().anyMatch(stamp -> stamp.time().isEmpty()))
                .ifPresent(column ->
                        warnings.accept("a date with no time in " + column.column() + " means the end of that day"));
    }

    private Instant origin(Consumer<String> warnings) {
        return start.or(() -> releases.stream()
                        .flatMap(TimeColumn::stamps)
                        .map(stamp -> stamp.instant(today, zone, false))
                        .min(Comparator.naturalOrder()))
                .orElseGet(() -> {
                    warnings.accept("no release gives a clock time, so the plan starts now; --start sets another time");
                    return now(hints);
                });
    }

    private double place(TimeColumn column, int job, boolean endOfDay, double ifBlank) {
        return place(column, column.values().get(job), endOfDay, ifBlank);
    }

    private double place(TimeColumn column, TimeValue value, boolean endOfDay, double ifBlank) {
        if (value instanceof TimeValue.Bare bare) {
            return unit.map(target -> unitOf(column).orElseThrow().convert(bare.amount(), target))
                    .orElse(bare.amount());
        } else if (value instanceof TimeValue.Span span) {
            return span.minutes();
        } else if (value instanceof TimeValue.Moment moment && axis instanceof TimeAxis.Clock clock) {
            return clock.minutes(moment.stamp().instant(today, zone, endOfDay));
        }
        return ifBlank;
    }
}
