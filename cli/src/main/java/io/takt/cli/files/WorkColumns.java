package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Chooses the columns from which {@link Work} comes, and those that give their units. */
final class WorkColumns {
    static final List<Field> LENGTHS = List.of(Field.DURATION, Field.TIME_PER_PIECE, Field.SETUP);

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
        chooseUnits();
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
        } else if (timed) {
            Column duration = columns.get(Field.DURATION).orElseThrow();
            quantity.filter(column -> !columns.chosen(duration))
                    .ifPresent(column -> findings.accept("read " + duration
                            + " as each job's whole time, whatever its " + column.name()
                            + "; if it is for one piece, use "
                            + Mapping.option(duration.heading(), Field.TIME_PER_PIECE)));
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

    private void refuseUntimed() {
        columns.all().stream()
                .filter(column -> columns.useOf(column).equals(Optional.of(Field.DURATION)))
                .findFirst()
                .ifPresent(empty -> {
                    throw empty.refuse(0, "is empty; every job needs a duration");
                });
        findings.doubt(noDuration(
                columns.all().stream().map(column -> Cell.of(column.name())).toList()));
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
