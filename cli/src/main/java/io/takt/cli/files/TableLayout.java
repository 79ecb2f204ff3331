package io.takt.cli.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where a grid's headings are: in a row below any titles, or down a column when each job is a column.
 *
 * @param line the index of the row of headings, or of the first row of a table that is turned
 * @param fields those that the headings name
 */
record TableLayout(int line, boolean turned, Set<Field> fields, int headings) {
    static final int SEARCH_DEPTH = 50;

    private static final int SEARCH_WIDTH = 1000;

    /** Empty unless some heading is known. Headings that say how long jobs take come before any others. */
    static Optional<TableLayout> find(Grid grid, Mapping mapping) {
        boolean fieldsAreNamed = grid.shape().isJson();
        List<Grid.Line> top =
                grid.lines().stream().limit(fieldsAreNamed ? 1 : SEARCH_DEPTH).toList();
        Optional<TableLayout> across = Optional.empty();
        Optional<TableLayout> untimed = Optional.empty();
        for (int index = 0; index < top.size(); index++) {
            if (across.isEmpty() || numbersIn(top.get(index)) == 0) {
                TableLayout next = of(index, false, top.get(index).filled(), mapping);
                across = next.timed() ? better(across, next) : across;
                untimed = next.timed() || numbersIn(top.get(index)) > 0 ? untimed : better(untimed, next);
            }
        }
        Optional<TableLayout> down =
                fieldsAreNamed ? Optional.empty() : down(top, mapping).filter(TableLayout::timed);
        if (across.isPresent() && untimed.isPresent() && isData(top, across.get(), untimed.get())) {
            across = Optional.empty();
        }
        if (across.isPresent() && down.isPresent()) {
            return isTurned(top, across.get(), down.get()) ? down : across;
        }
        return across.isPresent() ? across : down.isPresent() ? down : untimed;
    }

    int recognised() {
        return fields.size();
    }

    /** Whether the headings say how long each job takes. */
    boolean timed() {
        return fields.contains(Field.DURATION)
                || fields.contains(Field.TIME_PER_PIECE)
                || fields.containsAll(Set.of(Field.QUANTITY, Field.RATE));
    }

    private static Optional<TableLayout> better(Optional<TableLayout> best, TableLayout next) {
        return next.recognised() > best.map(TableLayout::recognised).orElse(0) ? Optional.of(next) : best;
    }

    /** A value such as P can pass for a heading, in a row of numbers under the real ones. */
    private static boolean isData(List<Grid.Line> top, TableLayout timed, TableLayout above) {
        return above.line < timed.line
                && above.recognised() > timed.recognised()
                && numbersIn(top.get(timed.line)) >= timed.recognised();
    }

    private static long numbersIn(Grid.Line line) {
        return line.filled().stream()
                .filter(cell -> Character.isDigit(cell.text().charAt(0)))
                .count();
    }

    /** The grid with its headings in the first line and one job in each line after it. */
    Grid apply(Grid grid) {
        return turned
                ? grid.turned(line)
                : new Grid(grid.lines().subList(line, grid.lines().size()), grid.shape());
    }

    /** Letters as ids (p, d, w) can pass for headings, but they are then a small share of their line. */
    private static boolean isTurned(List<Grid.Line> top, TableLayout across, TableLayout down) {
        boolean valuesBesideHeading = top.get(across.line).filled().stream()
                .skip(1)
                .allMatch(cell -> Character.isDigit(cell.text().charAt(0)));
        return (across.headings > 1 && valuesBesideHeading)
                || (down.recognised() > 1 && down.share() >= 0.5 && down.share() > across.share());
    }

    private double share() {
        return (double) recognised() / headings;
    }

    private static Optional<TableLayout> down(List<Grid.Line> top, Mapping mapping) {
        int widest = top.stream().mapToInt(line -> line.filled().size()).max().orElse(0);
        int first = 0;
        while (first < top.size() && isTitle(top.get(first), widest)) {
            first++;
        }
        List<Grid.Line> rows = top.subList(first, top.size());
        int column = rows.stream().mapToInt(row -> row.indent()).min().orElse(0);
        List<Cell> cells = new ArrayList<>();
        rows.stream().map(row -> row.cell(column)).filter(cell -> !cell.blank()).forEach(cells::add);
        return widest < 2 ? Optional.empty() : Optional.of(of(first, true, cells, mapping));
    }

    private static boolean isTitle(Grid.Line line, int widest) {
        int filled = line.filled().size();
        return filled < widest - 1
                && filled <= 2
                && Field.matching(Heading.of(line.first()))
                        .filter(field -> field != Field.ID && filled > 1)
                        .isEmpty();
    }

    private static TableLayout of(int line, boolean turned, List<Cell> cells, Mapping mapping) {
        Set<Field> fields = cells.stream()
                .limit(SEARCH_WIDTH)
                .flatMap(cell -> field(cell, mapping))
                .collect(Collectors.toSet());
        return new TableLayout(line, turned, fields, cells.size());
    }

    private static Stream<Field> field(Cell cell, Mapping mapping) {
        boolean value =
                mapping.choices().isEmpty() && Character.isDigit(cell.text().charAt(0));
        return value ? Stream.empty() : mapping.fieldOf(Heading.of(cell)).stream();
    }
}
