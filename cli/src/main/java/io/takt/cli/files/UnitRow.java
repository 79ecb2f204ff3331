package io.takt.cli.files;

import java.util.Optional;

/** The row under the headings in which some tables give each column's unit. */
record UnitRow(Grid.Line line) {
    /** Empty if the line has digits, as a row of values has. */
    static Optional<UnitRow> of(Grid.Line line) {
        return line.filled().stream().anyMatch(Cell::hasDigits) ? Optional.empty() : Optional.of(new UnitRow(line));
    }

    boolean namesUnit(int index) {
        return addTo(Heading.of(Cell.BLANK), index).unit().isPresent();
    }

    Heading addTo(Heading heading, int index) {
        return heading.withNote(line.cell(index).plain());
    }
}
