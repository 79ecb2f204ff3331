package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import io.takt.core.InvalidInputException;
import io.takt.core.shop.Changeovers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads changeovers as rows of from, to and time, or as a square table. */
final class ChangeoverTable {
    private static final Pattern FROM =
            Pattern.compile("from.*|.* from|von( .*)?|prev(ious)?( .*)?|(before|predecessor|source|current)( .*)?");
    private static final Pattern TO = Pattern.compile(
            "to( .*|setup|sku|family|product|job)?|.* to|nach( .*)?|(next|after|successor|target)( .*)?");
    private static final Pattern TIME =
            Pattern.compile("(?!.*cost).*(time|duration|zeit|dauer).*|set ?ups?|change ?overs?");
    private static final Pattern NEVER =
            Pattern.compile("(?i)-1([.,]0++)?|never|x|inf(inity)?|∞|forbidden|not allowed");
    private static final Pattern TELLING = Pattern.compile("time|duration|zeit|dauer|allowed|forbidden");

    /**
     * @param machine empty for all
     * @param time empty for a changeover that is never allowed
     * @param unit that of a plain number, if the table names one
     */
    record Entry(String machine, String from, String to, Optional<TimeValue> time, Optional<Unit> unit) {
        Entry on(String other) {
            return new Entry(other, from, to, time, unit);
        }

        @Override
        public String toString() {
            return name(from, to);
        }
    }

    private final Sheet sheet;
    private final Hints hints;
    private final Quantities quantities;
    private final List<Entry> entries = new ArrayList<>();

    private ChangeoverTable(Sheet sheet, Hints hints) {
        this.sheet = sheet;
        this.hints = hints;
        Stream<Cell> cells = sheet.grid().lines().stream().flatMap(line -> line.cells().stream());
        quantities = Quantities.of(cells, sheet.grid().shape(), hints.decimal());
    }

    static boolean fits(Sheet sheet, Mapping mapping) {
        return squareHeader(sheet.grid()).isPresent()
                || SideTable.find(sheet, mapping, FROM, TO).isPresent();
    }

    static List<Entry> read(Sheet sheet, Hints hints, Findings findings) {
        ChangeoverTable table = new ChangeoverTable(sheet, hints);
        OptionalInt header = squareHeader(sheet.grid());
        Optional<SideTable> rows =
                header.isPresent() ? Optional.empty() : SideTable.find(sheet, hints.mapping(), FROM, TO);
        return JobFile.naming(sheet.toString(), () -> {
            if (rows.isPresent()) {
                table.readRows(rows.get(), findings);
            } else if (header.isPresent()) {
                table.readSquare(header.getAsInt());
            } else if (isBareSquare(sheet.grid())) {
                table.readBareSquare();
            }
            if (rows.isPresent() && sheet.grid().lines().size() == 1) {
                findings.accept(sheet + " has headings but no changeovers under them");
            } else if (table.entries.isEmpty()) {
                findings.doubt(
                        sheet + " is not a table of changeovers; give it the columns from, to and time, or the same"
                                + " families across and down, or use " + sheet.ignoring());
            }
            return table.entries;
        });
    }

    /** The line whose names are mostly those down the side. */
    private static OptionalInt squareHeader(Grid grid) {
        List<Grid.Line> lines = grid.lines();
        return IntStream.range(0, Math.min(lines.size() - 1, grid.shape().isJson() ? 0 : TableLayout.SEARCH_DEPTH / 5))
                .filter(index -> {
                    int side = lines.get(lines.size() - 1).indent();
                    Grid.Line header = lines.get(index);
                    Set<String> down = lines.stream()
                            .skip(index + 1L)
                            .map(line -> Families.key(line.cell(side).name()))
                            .collect(Collectors.toSet());
                    List<String> across = header.cells().stream()
                            .skip(side + 1L)
                            .filter(cell -> !cell.blank())
                            .map(cell -> Families.key(cell.name()))
                            .toList();
                    return !Quantities.isAmount(header.cell(side))
                            && across.size()
                                    >= Math.min(2, lines.get(index + 1).cells().size() - side - 1)
                            && 2
                                            * across.stream()
                                                    .distinct()
                                                    .filter(down::contains)
                                                    .count()
                                    > across.size();
                })
                .findFirst();
    }

    private static boolean isBareSquare(Grid grid) {
        return grid.lines().stream()
                .allMatch(line -> line.cells().size() == grid.lines().size()
                        && line.filled().stream().allMatch(Quantities::isAmount));
    }

    private void readRows(SideTable table, Findings findings) {
        Optional<Column> from = table.take(FROM);
        Optional<Column> to = table.take(TO);
        Optional<Column> machine =
                table.take(Field.MACHINE, heading -> Field.MACHINE.fits(heading) || ColumnValues.isLine(heading));
        Optional<Column> time = table.take(
                        Field.SETUP, heading -> TIME.matcher(heading.words()).matches() && !Field.UNIT.fits(heading))
                .or(() -> table.take(column -> column.heading().unit().isPresent()
                        || (table.rest().size() == 1
                                && !column.heading().words().contains("cost"))));
        Optional<Column> units = table.take(Field.UNIT, Field.UNIT::fits);
        if (from.isEmpty() || to.isEmpty() || time.isEmpty()) {
            return;
        }
        table.accountForRest(TELLING, "use ", findings);
        for (int row = 0; row < time.get().size(); row++) {
            int at = row;
            add(
                    machine.flatMap(column -> column.name(at)).orElse(""),
                    from.get().name(row).orElse(Changeovers.ANY),
                    to.get().name(row).orElse(Changeovers.ANY),
                    time.get().cell(row),
                    units.flatMap(column -> column.read(at, TimeColumn::unit))
                            .or(() -> time.get().heading().unit()));
        }
    }

    private void readSquare(int headerLine) {
        List<Grid.Line> lines = sheet.grid().lines();
        Grid.Line header = lines.get(headerLine);
        int side = lines.get(lines.size() - 1).indent();
        Optional<Unit> unit = Stream.concat(
                        Stream.of(header.cell(side), Cell.of(sheet.name())),
                        lines.stream().limit(headerLine).map(Grid.Line::first))
                .filter(cell -> !cell.blank())
                .flatMap(cell -> hints.mapping().withUnit(Heading.of(cell)).unit().stream())
                .findFirst();
        // "To \ From" in the corner puts the new family down the side.
        boolean turned = Heading.of(header.cell(side)).words().matches("(to|nach)\\b.*\\b(from|von)");
        for (Grid.Line line : lines.subList(headerLine + 1, lines.size())) {
            for (int index = side + 1; index < line.cells().size(); index++) {
                if (!line.cell(index).blank()
                        && (header.cell(index).blank() || line.cell(side).blank())) {
                    throw new InvalidInputException("row " + line.number() + ", column " + (index + 1) + ": "
                            + line.cell(index).quoted() + " lacks a family above it or beside it");
                }
                String down = line.cell(side).name();
                String across = header.cell(index).name();
                add("", turned ? across : down, turned ? down : across, line.cell(index), unit);
            }
        }
    }

    /** With no names, its rows and columns are the jobs in their order. */
    private void readBareSquare() {
        List<Grid.Line> lines = sheet.grid().lines();
        Optional<Unit> unit = Heading.of(Cell.of(sheet.name())).unit();
        for (int from = 0; from < lines.size(); from++) {
            for (int to = 0; to < lines.size(); to++) {
                add(
                        "",
                        Families.ofPlace(from),
                        Families.ofPlace(to),
                        lines.get(from).cell(to),
                        unit);
            }
        }
    }

    private void add(String machine, String from, String to, Cell time, Optional<Unit> unit) {
        boolean never = NEVER.matcher(time.text()).matches();
        if (time.blank() || time.text().matches("[-–—]") || (never && from.equals(to))) {
            return;
        }
        try {
            entries.add(new Entry(
                    machine,
                    from,
                    to,
                    never ? Optional.empty() : Optional.of(TimeColumn.checkedLength(time, unit, quantities)),
                    unit));
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    name(from, to) + " " + e.getMessage() + (time.text().startsWith("-") ? ", or -1 for never" : ""),
                    e);
        }
    }

    private static String name(String from, String to) {
        return "the changeover from " + from + " to " + to;
    }
}
