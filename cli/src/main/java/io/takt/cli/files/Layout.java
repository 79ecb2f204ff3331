package io.takt.cli.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where a grid's headings are: in a row below any titles, or down a column when each job is a column.
 *
 * @param line the index of the row of headings, or of the first row of a table that is turned
 * @param recognised how many different fields the headings name
 */
record Layout(int line, boolean turned, int recognised, int headings) {
    static final int SEARCH_DEPTH = 50;

    private static final int SEARCH_WIDTH = 1000;

    /** Empty unless some heading names a duration. */
    static Optional<Layout> find(Grid grid, Mapping mapping) {
        boolean fieldsAreNamed = grid.shape() == Grid.Shape.JSON || grid.shape() == Grid.Shape.JSON_LINES;
        List<Grid.Line> top =
                grid.lines().stream().limit(fieldsAreNamed ? 1 : SEARCH_DEPTH).toList();
        Optional<Layout> across = Optional.empty();
        for (int index = 0; index < top.size(); index++) {
            Optional<Layout> next = of(index, false, top.get(index).filled(), mapping);
            if (next.map(Layout::recognised).orElse(0)
                    > across.map(Layout::recognised).orElse(0)) {
                across = next;
            }
        }
        Optional<Layout> down = fieldsAreNamed ? Optional.empty() : down(top, mapping);
        if (across.isPresent() && down.isPresent()) {
            return isTurned(top, across.get(), down.get()) ? down : across;
        }
        return across.or(() -> down);
    }

    /** The grid with its headings in the first line and one job in each line after it. */
    Grid apply(Grid grid) {
        return turned
                ? grid.turned(line)
                : new Grid(grid.lines().subList(line, grid.lines().size()), grid.shape());
    }

    /** Letters as ids (p, d, w) can pass for headings, but they are then a small share of their line. */
    private static boolean isTurned(List<Grid.Line> top, Layout across, Layout down) {
        boolean valuesBesideHeading = top.get(across.line).filled().stream()
                .skip(1)
                .allMatch(cell -> Character.isDigit(cell.text().charAt(0)));
        return (across.headings > 1 && valuesBesideHeading)
                || (down.recognised > 1 && down.share() >= 0.5 && down.share() > across.share());
    }

    private double share() {
        return (double) recognised / headings;
    }

    private static Optional<Layout> down(List<Grid.Line> top, Mapping mapping) {
        int widest = top.stream().mapToInt(line -> line.filled().size()).max().orElse(0);
        int first = 0;
        while (first < top.size() && isTitle(top.get(first), widest)) {
            first++;
        }
        List<Grid.Line> rows = top.subList(first, top.size());
        int column = rows.stream().mapToInt(row -> row.indent()).min().orElse(0);
        List<Cell> cells = new ArrayList<>();
        rows.stream().map(row -> row.cell(column)).filter(cell -> !cell.blank()).forEach(cells::add);
        return widest < 2 ? Optional.empty() : of(first, true, cells, mapping);
    }

    private static boolean isTitle(Grid.Line line, int widest) {
        int filled = line.filled().size();
        return filled < widest - 1
                && filled <= 2
                && Field.matching(Heading.of(line.first()).key())
                        .filter(field -> field != Field.ID && filled > 1)
                        .isEmpty();
    }

    private static Optional<Layout> of(int line, boolean turned, List<Cell> cells, Mapping mapping) {
        List<Field> fields = cells.stream()
                .limit(SEARCH_WIDTH)
                .flatMap(cell -> field(cell, mapping))
                .distinct()
                .toList();
        return fields.contains(Field.DURATION)
                ? Optional.of(new Layout(line, turned, fields.size(), cells.size()))
                : Optional.empty();
    }

    private static Stream<Field> field(Cell cell, Mapping mapping) {
        boolean value =
                mapping.choices().isEmpty() && Character.isDigit(cell.text().charAt(0));
        return value ? Stream.empty() : mapping.fieldOf(Heading.of(cell)).stream();
    }
}
