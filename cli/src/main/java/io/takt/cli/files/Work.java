package io.takt.cli.files;

import static java.util.Objects.requireNonNull;

import io.takt.cli.files.internal.Findings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How long each job takes: a fixed part, a setup, and its quantity times a time for each piece or divided by a rate. */
final class Work {
    private static final double SAME = 0.02;

    private final Columns columns;
    private final Findings findings;
    private final Quantities quantities;
    private final Map<Field, TimeColumn> parts = new EnumMap<>(Field.class);
    private final List<Double> counts;
    private final List<Double> rates;
    private final double piecesPerTime;
    private final Timeline timeline;

    /** Whether the duration is all of a job's work, though its pieces have a time too. */
    private final boolean whole;

    Work(Columns columns, WorkColumns chosen, Quantities quantities, Hints hints, Findings findings) {
        this.columns = columns;
        this.findings = findings;
        this.quantities = quantities.ofWork(hints.day());
        for (Field field : WorkColumns.LENGTHS) {
            columns.get(field)
                    .ifPresent(column ->
                            parts.put(field, TimeColumn.lengths(column, chosen.unitsOf(field), this.quantities)));
        }
        List<Double> bases = numbers(Field.BASE_QUANTITY);
        List<Double> amounts = numbers(Field.QUANTITY);
        counts = IntStream.range(0, columns.size())
                .mapToObj(job -> amounts.get(job) / (bases.get(job) > 0 ? bases.get(job) : 1))
                .toList();
        rates = numbers(Field.RATE);
        piecesPerTime = columns.get(Field.TIME_PER_PIECE)
                .map(column -> column.heading().pieces().orElse(1))
                .orElse(1.0);
        Dates dates = Timeline.dates(columns, hints, findings);
        if (columns.has(Field.START)) {
            parts.put(Field.DURATION, spans(dates));
        }
        whole = parts.containsKey(Field.DURATION) && parts.containsKey(Field.TIME_PER_PIECE) && durationIsWhole(hints);
        List<TimeColumn> lengths = new ArrayList<>(parts.values());
        if (!parts.containsKey(Field.DURATION) && !parts.containsKey(Field.TIME_PER_PIECE)) {
            lengths.add(0, chosen.standIn());
        }
        timeline = new Timeline(columns, lengths, quantities, dates, hints, findings);
        warnOfDays(hints, chosen);
    }

    Timeline timeline() {
        return timeline;
    }

    Optional<String> unitOf(Field field) {
        return Optional.ofNullable(parts.get(field)).flatMap(timeline::describe);
    }

    double setup(int job) {
        return part(Field.SETUP, job);
    }

    /** Without the setup. */
    double on(int job, MachineChoices.Choice machine) {
        if (!machine.duration().blank()) {
            TimeColumn durations = requireNonNull(parts.get(Field.DURATION));
            return JobFile.naming(
                    () -> durations.column().place(job) + ", machine " + machine.name(),
                    () -> timeline.length(
                            durations, TimeColumn.checkedLength(machine.duration(), durations.unit(), quantities)));
        }
        boolean timed = has(Field.DURATION, job);
        if (has(Field.TIME_PER_PIECE, job) && !(whole && timed)) {
            return part(Field.DURATION, job) + pieces(job) / machine.speed();
        }
        if (timed) {
            return part(Field.DURATION, job) / machine.speed();
        }
        if (machine.rate().isPresent() && !(rates.get(job) > 0)) {
            return atRate(
                    count(job) / machine.rate().get().amount(),
                    machine.rate().get().per());
        }
        if (rates.get(job) > 0) {
            return atRate(
                    count(job) / rates.get(job) / machine.speed(),
                    columns.get(Field.RATE).flatMap(WorkColumns::perUnit));
        }
        throw Stream.of(Field.DURATION, Field.TIME_PER_PIECE, Field.RATE, Field.END, Field.QUANTITY)
                .flatMap(field -> columns.get(field).stream())
                .findFirst()
                .orElseThrow()
                .refuse(
                        job,
                        columns.has(Field.QUANTITY) && parts.isEmpty()
                                ? "has no rate on " + machine.name() + "; every job needs a duration"
                                : "is empty; every job needs a duration");
    }

    private double atRate(double time, Optional<Unit> per) {
        boolean shortened = per.filter(quantities::shortens).isPresent();
        return shortened
                ? timeline.length(
                        new TimeValue.Bare(quantities.minutes(time, per.orElseThrow())), Optional.of(Unit.MINUTES))
                : timeline.length(new TimeValue.Bare(time), per);
    }

    private double pieces(int job) {
        return count(job) * part(Field.TIME_PER_PIECE, job) / piecesPerTime;
    }

    private double count(int job) {
        if (Double.isNaN(counts.get(job))) {
            throw columns.get(Field.QUANTITY).orElseThrow().refuse(job, "is empty; give the job's quantity");
        }
        return counts.get(job);
    }

    private boolean has(Field field, int job) {
        TimeColumn column = parts.get(field);
        return column != null && !(column.values().get(job) instanceof TimeValue.None);
    }

    private double part(Field field, int job) {
        TimeColumn column = parts.get(field);
        return column == null ? 0 : timeline.length(column, column.values().get(job));
    }

    /** NaN for a blank. */
    private List<Double> numbers(Field field) {
        return columns.get(field)
                .map(column -> column.read(cell -> cell.blank() ? Double.NaN : quantities.count(cell)))
                .orElseGet(() -> Collections.nCopies(columns.size(), Double.NaN));
    }

    private TimeColumn spans(Dates dates) {
        Column ends = columns.get(Field.END).orElseThrow();
        List<TimeValue> from = TimeColumn.moments(columns.get(Field.START).orElseThrow(), quantities, dates)
                .values();
        TimeColumn to = TimeColumn.moments(ends, quantities, dates);
        List<TimeValue> spans = IntStream.range(0, from.size())
                .mapToObj(
                        job -> TimeValue.between(from.get(job), to.values().get(job))
                                .orElseThrow(
                                        () -> ends.refuse(
                                                job,
                                                "and its start give no duration; each needs a time of day, and the start must come first")))
                .toList();
        return new TimeColumn(ends, to.unit(), spans);
    }

    /** Odoo's duration is the total, and frePPLe's is the fixed part. It does not wait for the timeline, which may fail. */
    private boolean durationIsWhole(Hints hints) {
        Column duration = columns.get(Field.DURATION).orElseThrow();
        Column perPiece = columns.get(Field.TIME_PER_PIECE).orElseThrow();
        int[] both = IntStream.range(0, columns.size())
                .filter(job -> has(Field.DURATION, job) && has(Field.TIME_PER_PIECE, job))
                .toArray();
        Unit unnamed = hints.unit()
                .or(() -> parts.values().stream()
                        .flatMap(column -> column.unit().stream())
                        .findFirst())
                .orElse(Unit.MINUTES);
        IntToDoubleFunction total = job -> minutes(Field.DURATION, job, unnamed);
        IntToDoubleFunction pieces = job -> count(job) * minutes(Field.TIME_PER_PIECE, job, unnamed) / piecesPerTime;
        IntToDoubleFunction withSetup = job -> pieces.applyAsDouble(job) + minutes(Field.SETUP, job, unnamed);
        if (both.length == columns.size()
                && has(Field.SETUP, 0)
                && agree(total, withSetup, both)
                && !agree(total, pieces, both)) {
            findings.accept("left " + duration + " out, which is the setup and the pieces added up");
            parts.remove(Field.DURATION);
            columns.release(Field.DURATION);
            return false;
        }
        String key = duration.heading().key();
        boolean fixed = key.matches("(fixed|base).*")
                || (key.equals("duration") && perPiece.heading().key().equals("durationperunit"));
        if (agree(total, pieces, both)) {
            return true;
        }
        if (fixed || columns.chosen(perPiece)) {
            return false;
        }
        String fix = "; if it is a fixed part, use " + Mapping.option(perPiece.heading(), Field.TIME_PER_PIECE);
        if (Arrays.stream(both).allMatch(job -> total.applyAsDouble(job) >= (1 - SAME) * pieces.applyAsDouble(job))) {
            findings.accept("read " + duration + " as each job's whole time, and left " + perPiece + " out" + fix);
            columns.release(Field.TIME_PER_PIECE);
        } else {
            columns.doubt(
                    perPiece,
                    "times the quantity is more than " + duration + fix + "; if it is the whole time, use "
                            + Mapping.ignoring(perPiece.heading()));
        }
        return true;
    }

    private static boolean agree(IntToDoubleFunction one, IntToDoubleFunction other, int[] jobs) {
        return Arrays.stream(jobs)
                .allMatch(job ->
                        Math.abs(one.applyAsDouble(job) - other.applyAsDouble(job)) <= SAME * other.applyAsDouble(job));
    }

    private double minutes(Field field, int job, Unit unnamed) {
        TimeColumn column = parts.get(field);
        if (column == null) {
            return 0;
        }
        TimeValue value = column.values().get(job);
        Unit unit =
                value instanceof TimeValue.Span ? Unit.MINUTES : column.unit().orElse(unnamed);
        return unit.convert(TimeColumn.amount(value), Unit.MINUTES);
    }

    private void warnOfDays(Hints hints, WorkColumns chosen) {
        parts.forEach((field, column) -> {
            boolean named =
                    timeline.unitOf(column).filter(Unit::isDays).isPresent() && column.has(TimeValue.Bare.class);
            boolean written = column.has(TimeValue.Span.class)
                    && chosen.unitsOf(field)
                            .orElse(column.column())
                            .filled()
                            .anyMatch(cell -> Unit.mentionsDays(cell.text()));
            if (hints.day().isEmpty() && ((named && hints.calendar()) || written)) {
                findings.accept("a day of " + column.column()
                        + " is 24 hours of work, not one shift; --day 8h sets another length");
            }
        });
    }
}
