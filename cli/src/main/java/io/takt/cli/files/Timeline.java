package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import io.takt.cli.files.internal.JobHistory;
import io.takt.core.InvalidInputException;
import io.takt.core.StandardCost;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Puts a file's durations, releases and due dates on one axis: its own numbers, or minutes on the clock. */
final class Timeline {
    private static final String NAME_UNIT =
            "name the unit in the heading, as in Duration (min), or with --unit or --column HEADING=UNIT";

    private final Hints hints;
    private final ZoneId zone;
    private final List<TimeColumn> lengths;
    private final Dates dates;
    private final Optional<TimeColumn> releases;
    private final Optional<TimeColumn> dues;
    /** The columns about the past, which only a replay reads. */
    private final Map<Field, TimeColumn> past = new EnumMap<>(Field.class);

    private final Optional<TimeColumn> actualDurations;
    private final Optional<Instant> start;
    private final LocalDate today;
    private final Optional<Unit> unnamedUnit;
    private final Optional<Unit> unit;
    private final TimeAxis axis;

    /** @param lengths the columns that give the jobs' work, the main one first */
    Timeline(
            Columns columns,
            List<TimeColumn> lengths,
            Quantities quantities,
            Dates dates,
            Hints hints,
            Consumer<String> warnings) {
        this.hints = hints;
        this.zone = hints.clock().getZone();
        this.dates = dates;
        this.lengths = lengths;
        this.releases = moments(columns.get(Field.RELEASE), quantities, dates, lengths.get(0));
        this.dues = moments(columns.get(Field.DUE), quantities, dates, lengths.get(0));
        HistoryColumns.MOMENTS.forEach(field -> moments(columns.get(field), quantities, dates, lengths.get(0))
                .ifPresent(column -> past.put(field, column)));
        this.actualDurations = columns.get(Field.ACTUAL_DURATION)
                .map(column -> TimeColumn.lengths(column, Optional.empty(), quantities));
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
        warnOfBorrowedUnits(warnings);
        this.axis = onClock ? new TimeAxis.Clock(origin(warnings), zone) : new TimeAxis.Plain();
    }

    TimeAxis axis() {
        return axis;
    }

    /** Where the order of day and month is in doubt, either serves to find what else is. */
    static Dates dates(Columns columns, Hints hints, Findings findings) {
        List<Column> moments = Stream.concat(
                        Stream.of(Field.RELEASE, Field.DUE, Field.START, Field.END), HistoryColumns.MOMENTS.stream())
                .flatMap(field -> columns.get(field).stream())
                .toList();
        Dates dates = Dates.of(moments.stream().flatMap(Column::filled), hints.dateOrder());
        for (Column column : dates.order().isPresent() ? List.<Column>of() : moments) {
            for (int job = 0; job < column.size(); job++) {
                Optional<String> doubt = Dates.doubtOfOrder(column.cell(job));
                if (doubt.isPresent()) {
                    findings.doubt(column.place(job) + ": " + doubt.get());
                    return Dates.of(Stream.empty(), Optional.of(Hints.DateOrder.DMY));
                }
            }
        }
        return dates;
    }

    Dates dates() {
        return dates;
    }

    /** That of the axis; empty if no time has one. */
    Optional<Unit> unit() {
        return unit;
    }

    /** A value of one of the columns of lengths; zero for a blank. */
    double length(TimeColumn column, TimeValue value) {
        return place(column, value, false, 0);
    }

    /** A length from outside the table, such as a changeover. A plain number with no unit is in the durations' unit. */
    double length(TimeValue value, Optional<Unit> its) {
        Optional<Unit> from =
                value instanceof TimeValue.Span ? Optional.of(Unit.MINUTES) : its.or(() -> unitOf(lengths.get(0)));
        if (unit.isPresent() ? from.isEmpty() : value instanceof TimeValue.Span) {
            throw new InvalidInputException("and the durations must both have a unit, or both none");
        }
        double amount = TimeColumn.amount(value);
        return unit.map(target -> from.orElseThrow().convert(amount, target)).orElse(amount);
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

    /** A job that does not say when it became known did so at its release. */
    JobHistory history(int job) {
        OptionalDouble duration = actualDurations.stream()
                .filter(column -> !(column.values().get(job) instanceof TimeValue.None))
                .mapToDouble(column -> length(column, column.values().get(job)))
                .findAny();
        return new JobHistory(
                Math.max(0, moment(Field.SUBMITTED, job).orElse(release(job))),
                duration,
                moment(Field.ACTUAL_START, job),
                moment(Field.ACTUAL_END, job));
    }

    private OptionalDouble moment(Field field, int job) {
        return Stream.ofNullable(past.get(field))
                .mapToDouble(column -> place(column, job, field == Field.ACTUAL_END, Double.NaN))
                .filter(time -> !Double.isNaN(time))
                .findAny();
    }

    /** The unit in which a column of points is read, as a user would name it. */
    Optional<String> describe(Field field) {
        return (field == Field.DUE ? dues : releases)
                .flatMap(column -> column.has(TimeValue.Moment.class) ? Optional.of("clock time") : describe(column));
    }

    Optional<String> describe(TimeColumn column) {
        return column.has(TimeValue.Bare.class) ? unitOf(column).map(Unit::toString) : Optional.of("in each row");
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
        return Stream.of(releases.stream(), dues.stream(), past.values().stream())
                .flatMap(columns -> columns);
    }

    private Stream<TimeColumn> all() {
        return Stream.of(lengths.stream(), actualDurations.stream(), points()).flatMap(columns -> columns);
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

    Optional<Unit> unitOf(TimeColumn column) {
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
        double work = lengths.get(0).numbers().getSum();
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
    }

    /** Due dates in days, or all sooner than one job can end, are often not in the unit of the durations. */
    private void warnOfBorrowedUnits(Consumer<String> warnings) {
        TimeColumn work = lengths.get(0);
        if (hints.unit().isPresent()
                || dues.isEmpty()
                || !work.has(TimeValue.Bare.class)
                || !dues.get().has(TimeValue.Bare.class)) {
            return;
        }
        TimeColumn due = dues.get();
        boolean doubtful = due.numbers().getMax() < work.numbers().getMax()
                || due.unit().filter(Unit::isDays).isPresent();
        if (doubtful && work.unit().isPresent() != due.unit().isPresent() && unnamedUnit.isPresent()) {
            Column bare = (work.unit().isPresent() ? due : work).column();
            warnings.accept(bare + " has no unit, so it is read in " + unnamedUnit.get() + " too; "
                    + Mapping.option(bare.heading(), "UNIT") + " sets another");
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
        return start.or(() -> Stream.concat(releases.stream(), past.values().stream())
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
