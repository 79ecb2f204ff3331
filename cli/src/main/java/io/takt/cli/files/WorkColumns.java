package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the columns from which {@link Work} comes, and those that give their units. */
final class WorkColumns {
    static final List<Field> LENGTHS = List.of(Field.DURATION, Field.TIME_PER_PIECE, Field.SETUP);

    private static final int LARGE_LOT = 10;
    private static final int FAR_SHORTER = 3;
    private static final Pattern MEASURE = Pattern.compile("\\b(k?g|lb|t|ton|tonne|[mh]?l|k?m|ft)s?\\b(?<!/m)");

    private final Columns columns;
    private final MachineTable machines;
    private final Findings findings;
    private final Map<Field, Column> units = new EnumMap<>(Field.class);

    WorkColumns(Columns columns, MachineTable machines, Findings findings) {
        this.columns = columns;
        this.machines = machines;
        this.findings = findings;
        takeDurationsOfChoices();
        takeOdoosMinutes();
        choose();
        doubtTotal();
        chooseUnits();
    }

    /** Whether it is known which columns give the work, so that their values can be read. */
    boolean areSettled() {
        List<Column> sources = Stream.of(Field.DURATION, Field.TIME_PER_PIECE, Field.QUANTITY, Field.START, Field.END)
                .flatMap(field -> columns.get(field).stream())
                .toList();
        return !sources.isEmpty() && sources.stream().noneMatch(columns::inDoubt);
    }

    Optional<Column> unitsOf(Field length) {
        return Optional.ofNullable(units.get(length));
    }

    /** Where all work comes from rates, a column with their unit of time. */
    TimeColumn standIn() {
        Optional<Column> own = columns.get(Field.RATE);
        Column column = own.or(() -> columns.get(Field.QUANTITY)).orElseThrow();
        Optional<Unit> unit = own.isPresent() ? perUnit(column) : machines.rateUnit();
        return new TimeColumn(column, unit, Collections.nCopies(column.size(), new TimeValue.Bare(0)));
    }

    static Optional<Unit> perUnit(Column rates) {
        return rates.heading().perUnit().or(() -> rates.heading().unit());
    }

    /** A map from machine to duration stands for the job's duration, from which the file's unit is also learnt. */
    private void takeDurationsOfChoices() {
        Column on = columns.get(Field.ON).orElse(null);
        if (on != null && on.filled().anyMatch(cell -> firstDuration(cell).isPresent())) {
            Column listed = columns.get(Field.DURATION).orElseGet(() -> on.with(job -> Cell.BLANK));
            columns.replace(
                    Field.DURATION,
                    listed.with(job -> firstDuration(on.cell(job)).orElse(listed.cell(job))));
        }
    }

    private static Optional<Cell> firstDuration(Cell on) {
        return on.parts().values().stream().filter(cell -> !cell.blank()).findFirst();
    }

    /** Odoo names no unit, and shows minutes as 90:00. */
    private void takeOdoosMinutes() {
        boolean odoo = columns.all().stream()
                .anyMatch(column -> column.heading().key().matches("manufacturingorder|realduration"));
        columns.get(Field.DURATION)
                .filter(column -> odoo
                        && column.heading().key().equals("expectedduration")
                        && column.heading().note().isEmpty())
                .ifPresent(column -> {
                    findings.accept("read " + column + " in minutes, as Odoo gives it; "
                            + Mapping.option(column.heading(), "h") + " sets another unit");
                    columns.replace(
                            Field.DURATION,
                            new Column(column.heading().in(Unit.MINUTES), column.index(), column.jobs(), column::cell));
                });
    }

    private void choose() {
        boolean timed = columns.has(Field.DURATION);
        Optional<Column> quantity = columns.candidates(Field.QUANTITY).stream().findFirst();
        Optional<Column> perPiece =
                columns.candidates(Field.TIME_PER_PIECE).stream().findFirst();
        boolean gaps =
                !timed || columns.get(Field.DURATION).orElseThrow().filled().count() < columns.size();
        if (quantity.isPresent() && perPiece.isPresent()) {
            claim(Field.QUANTITY, Field.BASE_QUANTITY, Field.TIME_PER_PIECE);
        } else if (quantity.isPresent()
                && gaps
                && (machines.hasRates() || !columns.candidates(Field.RATE).isEmpty())) {
            claim(Field.QUANTITY, Field.RATE);
            doubtMeasures();
        } else if (timed) {
            Column duration = columns.get(Field.DURATION).orElseThrow();
            quantity.filter(column -> !columns.chosen(duration)).ifPresent(column -> asWholeTime(duration, column));
        } else if (perPiece.isPresent()) {
            withoutQuantity(perPiece.get());
        } else if (!columns.candidates(Field.START).isEmpty()
                && !columns.candidates(Field.END).isEmpty()) {
            claim(Field.START, Field.END);
            findings.accept("no column is a duration, so each job takes from its "
                    + columns.get(Field.START).orElseThrow().name() + " to its "
                    + columns.get(Field.END).orElseThrow().name() + ", and may move to any time");
        } else {
            refuseUntimed();
        }
    }

    /** A standard time is likely that of one piece, and so is a run far shorter than its setup for every large lot. */
    private void asWholeTime(Column duration, Column quantity) {
        Column setup = columns.get(Field.SETUP)
                .filter(column ->
                        column.heading().unit().equals(duration.heading().unit()))
                .orElse(null);
        IntPredicate tooShort = job -> setup != null
                && Quantities.amount(quantity.cell(job)).orElse(0) >= LARGE_LOT
                && FAR_SHORTER * Quantities.amount(duration.cell(job)).orElse(Double.NaN)
                        < Quantities.amount(setup.cell(job)).orElse(0);
        if (duration.heading().key().matches("(std|standard)time")
                || IntStream.range(0, columns.size()).allMatch(tooShort)
                || ignoresQuantity(duration, quantity)) {
            findings.doubt(duration + " " + pieceOrWhole(duration.heading()));
        } else {
            findings.accept("read " + duration + " as each job's whole time, whatever its " + quantity.name()
                    + "; if it is for one piece, use " + Mapping.option(duration.heading(), Field.TIME_PER_PIECE));
        }
    }

    /** Whether several products take the same time on their machine for any quantity, and none does not. */
    private boolean ignoresQuantity(Column duration, Column quantity) {
        Column product = columns.fitting(Field.FAMILY).stream().findFirst().orElse(null);
        if (product == null) {
            return false;
        }
        List<List<Integer>> lots = IntStream.range(0, columns.size())
                .boxed()
                .collect(Collectors.groupingBy(job -> List.of(
                        product.cell(job).text(),
                        columns.cell(Field.MACHINE, job).text(),
                        columns.cell(Field.ON, job).written())))
                .values()
                .stream()
                .filter(rows -> quantity.distinct(rows) > 1)
                .toList();
        return lots.size() > 1 && lots.stream().allMatch(rows -> duration.distinct(rows) == 1);
    }

    static String pieceOrWhole(Heading duration) {
        return "may be for one piece or for the whole quantity; use " + Mapping.option(duration, Field.TIME_PER_PIECE)
                + " or " + Mapping.option(duration, Field.DURATION);
    }

    /** Kilograms at a rate in tonnes would take a thousand times too long. */
    private void doubtMeasures() {
        Optional<String> counted = columns.get(Field.QUANTITY).flatMap(WorkColumns::measure);
        Optional<String> made = columns.get(Field.RATE).flatMap(WorkColumns::measure);
        if (made.isEmpty()
                || made.equals(counted)
                || columns.get(Field.QUANTITY).filter(columns::chosen).isPresent()) {
            return;
        }
        String rate = columns.get(Field.RATE).orElseThrow() + " is in " + made.get();
        columns.unused().stream()
                .filter(column -> measure(column).equals(made))
                .findFirst()
                .ifPresentOrElse(
                        column -> columns.doubt(
                                column,
                                "may be the quantity, since " + rate + "; use "
                                        + Mapping.option(column.heading(), Field.QUANTITY) + ", or "
                                        + Mapping.ignoring(column.heading())),
                        () -> counted.ifPresent(other -> findings.doubt(
                                rate + ", but the quantity in " + other + "; give both in one of them")));
    }

    private static Optional<String> measure(Column column) {
        return MEASURE.matcher(column.heading().note())
                .results()
                .map(found -> found.group(1).startsWith("t") ? "t" : found.group(1))
                .findFirst();
    }

    /** With the setup on top, a total would count it twice. */
    private void doubtTotal() {
        columns.get(Field.DURATION)
                .filter(total -> total.heading().isTotal()
                        && !total.heading().key().contains("processing")
                        && !columns.chosen(total))
                .filter(total -> !columns.has(Field.TIME_PER_PIECE))
                .ifPresent(total -> columns.get(Field.SETUP)
                        .ifPresent(setup -> findings.doubt(
                                total + " may include " + setup + "; if so, use " + Mapping.ignoring(setup.heading())
                                        + ", or else " + Mapping.option(total.heading(), Field.DURATION))));
    }

    private void refuseUntimed() {
        columns.all().stream()
                .filter(column -> columns.useOf(column).equals(Optional.of(Field.DURATION)))
                .findFirst()
                .ifPresent(empty -> {
                    throw empty.refuse(0, "is empty; every job needs a duration");
                });
        boolean orders = !columns.candidates(Field.QUANTITY).isEmpty() || columns.has(Field.DUE);
        findings.doubt(noDuration(columns.all().stream()
                        .map(column -> Cell.of(column.name()))
                        .toList())
                + (orders ? "; if another file has the times, plan that one, and give this with --orders" : ""));
    }

    static String noDuration(List<Cell> headings) {
        return "no column is a duration among "
                + Columns.shorten(headings.stream().map(Cell::quoted).toList())
                + "; add a heading named duration, or choose one with --column HEADING=duration";
    }

    private void withoutQuantity(Column perPiece) {
        Heading heading = perPiece.heading();
        if (heading.pieces().isPresent() || columns.chosen(perPiece)) {
            columns.doubt(
                    perPiece,
                    "is a time for each piece, but no column is a quantity; choose one with --column"
                            + " HEADING=quantity, or use " + Mapping.option(heading, Field.DURATION)
                            + " if each job is one piece");
        } else {
            columns.use(Field.DURATION, perPiece);
            findings.accept("no column is a quantity, so " + perPiece + " is each job's whole time");
        }
    }

    private void claim(Field... fields) {
        Arrays.stream(fields).forEach(columns::claim);
    }

    /** A column of units serves the column that it names; else, if it is the only one, all; else the one before it. */
    private void chooseUnits() {
        List<Field> lengths = LENGTHS.stream().filter(columns::has).toList();
        Set<Column> unused = Set.copyOf(columns.unused());
        List<Column> found = columns.all().stream()
                .filter(column ->
                        columns.chosenAs(Field.UNIT, column) || (unused.contains(column) && holdsUnits(column)))
                .toList();
        for (Column unit : found) {
            String named = unit.heading().key().replaceAll("units?|uom|einheit|of|for", "");
            List<Field> served = lengths.stream()
                    .filter(field -> !named.matches("|time|zeit")
                            && column(field).heading().key().startsWith(named))
                    .toList();
            if (served.isEmpty()) {
                served = found.size() == 1
                        ? lengths
                        : lengths.stream()
                                .filter(field -> column(field).index() == unit.index() - 1)
                                .toList();
            }
            for (Field field : served) {
                if (column(field).heading().unit().isEmpty()) {
                    units.put(field, unit);
                    columns.use(Field.UNIT, unit);
                }
            }
        }
    }

    private Column column(Field field) {
        return columns.get(field).orElseThrow();
    }

    /** Beside a quantity, M is more likely metres. */
    private static boolean holdsUnits(Column column) {
        if (!Field.UNIT.fits(column.heading())
                || column.empty()
                || column.heading().pieces().isPresent()) {
            return false;
        }
        boolean ofTime = column.heading().words().matches(".*(time|duration|zeit|dauer).*") && !column.numeric();
        return ofTime
                || (column.names().stream().allMatch(name -> Unit.named(name).isPresent())
                        && !column.names().stream().allMatch("m"::equalsIgnoreCase));
    }
}
