package io.takt.cli.files;

import static java.util.Objects.requireNonNull;

import io.takt.cli.files.internal.OwnTable;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the {@link OwnTable} of a file that has been read. */
record OwnTables(Columns columns, Quantities quantities, Timeline timeline) {
    /** @param shown the grid of the jobs' sheet, with each job in a row */
    OwnTable of(List<Sheet> sheets, Sheet jobs, Grid shown, Grid.Line header, ToIntBiFunction<String, String> rows) {
        boolean workbook = !jobs.name().isEmpty();
        List<Sheet> kept = sheets.stream()
                .filter(sheet -> sheet.is(Sheet.Role.JOBS)
                        || (workbook
                                && !sheet.is(Sheet.Role.IGNORE)
                                && sheet.grid().shape() == Grid.Shape.SHEET))
                .toList();
        List<OwnTable.Page> pages = kept.stream()
                .map(sheet -> sheet.is(Sheet.Role.JOBS)
                        ? jobsPage(workbook ? sheet.name() : "Jobs", shown, header)
                        : page(sheet))
                .toList();
        // By identity, since lines can be equal.
        IdentityHashMap<Grid.Line, Integer> places = new IdentityHashMap<>();
        shown.lines().forEach(line -> places.put(line, places.size()));
        int[] rowOfJob = columns.jobs().lines().stream()
                .mapToInt(line -> requireNonNull(places.get(line)))
                .toArray();
        return new OwnTable(
                pages,
                IntStream.range(0, kept.size())
                        .filter(page -> kept.get(page).is(Sheet.Role.JOBS))
                        .findFirst()
                        .orElseThrow(),
                requireNonNull(places.get(header)),
                shown.shape() == Grid.Shape.TURNED,
                (id, machine) -> rowOfJob[rows.applyAsInt(id, machine)],
                spelling(jobs.separator()));
    }

    /** Without the columns of an earlier plan. Text in a column of numbers is a number to a workbook. */
    private OwnTable.Page jobsPage(String name, Grid grid, Grid.Line header) {
        Set<Integer> earlier = indexes(column -> column.heading().isOfTakt());
        Set<Integer> numeric =
                indexes(column -> columns.useOf(column).filter(Field::isNumeric).isPresent());
        List<OwnTable.Line> lines = new ArrayList<>();
        for (Grid.Line line : grid.lines()) {
            List<OwnTable.Value> values = IntStream.range(0, line.cells().size())
                    .filter(index -> !earlier.contains(index))
                    .mapToObj(index ->
                            value(line.cell(index), numeric.contains(index) && line.number() > header.number()))
                    .toList();
            // Headings that are in no row of the file are those of JSON, or of a table that Takt made.
            lines.add(new OwnTable.Line(header.number() == 0 ? lines.size() + 1 : line.number(), values));
        }
        return new OwnTable.Page(name, lines);
    }

    private OwnTable.Page page(Sheet sheet) {
        return new OwnTable.Page(
                sheet.name(),
                sheet.grid().lines().stream()
                        .map(line -> new OwnTable.Line(
                                line.number(),
                                line.cells().stream()
                                        .map(cell -> value(cell, false))
                                        .toList()))
                        .toList());
    }

    private Set<Integer> indexes(Predicate<Column> wanted) {
        return columns.all().stream().filter(wanted).map(Column::index).collect(Collectors.toSet());
    }

    private OwnTable.Value value(Cell cell, boolean numeric) {
        if (cell.detail() instanceof Cell.Formatted number) {
            return new OwnTable.Value(
                    cell.text().replace('T', ' ').replaceFirst("\\.000$", ""), number.number(), number.format());
        }
        if (cell.typed() && cell.text().length() <= 15) {
            double number = Double.parseDouble(cell.text());
            return new OwnTable.Value(cell.text(), Double.isFinite(number) ? number : Double.NaN, "");
        }
        String decimals = quantities
                .mark()
                .map(mark -> mark == Hints.DecimalMark.COMMA ? "(,\\d++)?" : "(\\.\\d++)?")
                .orElse("");
        boolean plain = numeric && cell.text().matches("-?\\d{1,7}+" + decimals);
        return plain
                ? new OwnTable.Value(
                        cell.written(), Double.parseDouble(cell.text().replace(',', '.')), "")
                : OwnTable.Value.of(cell.written());
    }

    private OwnTable.Spelling spelling(String given) {
        char separator = given.isEmpty() ? ',' : given.equals(" ") ? '\t' : given.charAt(0);
        boolean comma = quantities.mark().map(Hints.DecimalMark.COMMA::equals).orElse(separator == ';');
        List<Cell> dates = Stream.of(Field.RELEASE, Field.DUE)
                .flatMap(field -> columns.get(field).stream())
                .flatMap(column -> column.filled().limit(TableLayout.SEARCH_DEPTH))
                .toList();
        DateSpelling spelling = DateSpelling.of(dates, timeline.dates());
        return new OwnTable.Spelling(
                separator,
                comma && !given.isEmpty() ? ',' : '.',
                spelling.pattern(),
                spelling.locale(),
                spelling.workbookFormat(dates),
                timeline.unit().map(Unit::toString).orElse(""));
    }
}
