package io.takt.cli.files;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The cells of a file or sheet in any format, before anything is known of their meaning. Blank lines are left out. */
record Grid(List<Line> lines, Shape shape) {
    /** A row, numbered as the user's own program shows it. */
    record Line(int number, List<Cell> cells) {
        Cell cell(int index) {
            return index < cells.size() ? cells.get(index) : Cell.BLANK;
        }

        /** The first cell with a value, which every line has. */
        Cell first() {
            return cells.get(indent());
        }

        int indent() {
            int index = 0;
            while (cells.get(index).blank()) {
                index++;
            }
            return index;
        }

        List<String> texts() {
            return filled().stream().map(Cell::text).toList();
        }

        List<Cell> filled() {
            return cells.stream().filter(cell -> !cell.blank()).toList();
        }
    }

    /** Where the cells came from, which decides what messages call a line and a position in it. */
    enum Shape {
        TEXT("row", "column"),
        /** Text from a spreadsheet that keeps the comma for decimals. */
        SEMICOLON_TEXT("row", "column"),
        SHEET("row", "column"),
        TURNED("column", "row"),
        JSON("item", "field"),
        JSON_LINES("line", "field");

        final String line;
        final String position;

        Shape(String line, String position) {
            this.line = line;
            this.position = position;
        }

        boolean isJson() {
            return this == JSON || this == JSON_LINES;
        }
    }

    /** The same cells with rows and columns swapped, from one row on. */
    Grid turned(int firstLine) {
        List<Line> rows = lines.subList(firstLine, lines.size());
        int width = rows.stream().mapToInt(line -> line.cells().size()).max().orElse(0);
        if ((long) width * rows.size() > Limits.CELLS) {
            throw Limits.exceeded(Limits.CELLS, "cells");
        }
        Builder turned = new Builder();
        IntStream.range(0, width)
                .forEach(index -> turned.add(
                        index + 1, rows.stream().map(row -> row.cell(index)).toList()));
        return turned.build(Shape.TURNED);
    }

    /** Sets a cell of a line that is being built. A blank one does not make the line longer. */
    static void put(List<Cell> line, int index, Cell cell) {
        if (cell.equals(Cell.BLANK) && index >= line.size()) {
            return;
        }
        if (index >= Limits.COLUMNS) {
            throw Limits.exceeded(Limits.COLUMNS, "columns");
        }
        while (line.size() <= index) {
            line.add(Cell.BLANK);
        }
        line.set(index, cell);
    }

    /** Collects lines, and stops at the limit on cells. */
    static final class Builder {
        private final List<Line> lines = new ArrayList<>();
        private long cells;

        void add(int number, List<Cell> line) {
            if (line.stream().allMatch(Cell::blank)) {
                return;
            }
            cells += line.size();
            if (cells > Limits.CELLS) {
                throw Limits.exceeded(Limits.CELLS, "cells");
            }
            if (lines.size() > 2 * Limits.JOBS) {
                throw Limits.exceeded(Limits.JOBS, "jobs");
            }
            lines.add(new Line(number, line));
        }

        Grid build(Shape shape) {
            return new Grid(lines, shape);
        }
    }
}
