package io.takt.cli.files;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds a table with one row for each step, from a file that lays its steps out in another way. */
final class StepRows {
    private final List<Heading> headings = new ArrayList<>();
    private final Grid.Builder rows = new Grid.Builder();
    private final Grid.Shape shape;
    private int count;

    StepRows(Grid.Shape shape) {
        this.shape = shape;
    }

    void heading(Heading heading) {
        headings.add(heading);
    }

    /** @param number that of the file's row that it comes from, for messages */
    void add(int number, List<Cell> cells) {
        count++;
        if (count > Limits.JOBS) {
            throw Limits.exceeded(Limits.JOBS, "steps");
        }
        rows.add(number, cells);
    }

    List<Column> columns() {
        Grid jobs = rows.build(shape);
        return IntStream.range(0, headings.size())
                .mapToObj(index -> new Column(headings.get(index), index, jobs))
                .toList();
    }

    /** Such a table as it is written back. A unit that came from a row of units goes into its heading. */
    static Grid withHeadings(List<Column> columns) {
        List<Cell> headings = columns.stream()
                .filter(column -> column.index() < Limits.COLUMNS)
                .map(Column::heading)
                .map(heading -> Cell.of(heading.text()
                        + heading.unit()
                                .filter(unit -> Heading.of(Cell.of(heading.text()))
                                        .unit()
                                        .isEmpty())
                                .map(unit -> " (" + unit + ")")
                                .orElse("")))
                .toList();
        Grid jobs = columns.get(0).jobs();
        return new Grid(
                Stream.concat(Stream.of(new Grid.Line(0, headings)), jobs.lines().stream())
                        .toList(),
                jobs.shape() == Grid.Shape.TURNED ? Grid.Shape.SHEET : jobs.shape());
    }
}
