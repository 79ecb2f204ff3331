package io.takt.cli.files;

import io.takt.core.InvalidInputException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One column of the lines that are jobs. It knows its place in the file, so that every refusal can name it. */
final class Column {
    private final Heading heading;
    private final int index;
    private final Grid jobs;
    private final IntFunction<Cell> cells;
    private final IntFunction<String> rows;
    private final boolean empty;

    Column(Heading heading, int index, Grid jobs) {
        this(heading, index, jobs, job -> jobs.lines().get(job).cell(index));
    }

    Column(Heading heading, int index, Grid jobs, IntFunction<Cell> cells) {
        this(
                heading,
                index,
                jobs,
                cells,
                job -> jobs.shape().line + " " + jobs.lines().get(job).number());
    }

    private Column(Heading heading, int index, Grid jobs, IntFunction<Cell> cells, IntFunction<String> rows) {
        this.rows = rows;
        this.heading = heading;
        this.index = index;
        this.jobs = jobs;
        this.cells = cells;
        empty = IntStream.range(0, jobs.lines().size())
                .allMatch(job -> cells.apply(job).blank());
    }

    /** In the same place, with other values. */
    Column with(IntFunction<Cell> others) {
        return new Column(heading, index, jobs, others, rows);
    }

    /**
     * As a column of another table. Refusals still name the row where a value was written.
     *
     * @param sources gives the row of this column for each of that table
     */
    Column in(Grid table, int position, IntUnaryOperator sources) {
        return new Column(
                heading,
                position,
                table,
                job -> cell(sources.applyAsInt(job)),
                job -> rows.apply(sources.applyAsInt(job)));
    }

    /** For a column beside the jobs, so that refusals name its sheet. */
    Column of(Sheet sheet) {
        return new Column(heading, index, jobs, cells, job -> sheet + ", " + rows.apply(job));
    }

    Heading heading() {
        return heading;
    }

    int index() {
        return index;
    }

    Grid jobs() {
        return jobs;
    }

    int size() {
        return jobs.lines().size();
    }

    Cell cell(int job) {
        return cells.apply(job);
    }

    Stream<Cell> filled() {
        return IntStream.range(0, size()).mapToObj(cells).filter(cell -> !cell.blank());
    }

    Set<String> names() {
        return filled().map(Cell::name).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Whether every line has a value of its own. */
    boolean unique() {
        return names().size() == size();
    }

    /** How many different values some lines have. */
    long distinct(List<Integer> lines) {
        return lines.stream().map(job -> cell(job).name()).distinct().count();
    }

    boolean saysNothing() {
        return filled().allMatch(Cell::saysNothing);
    }

    boolean numeric() {
        return filled().allMatch(Quantities::isAmount);
    }

    boolean empty() {
        return empty;
    }

    /** Parses each cell; a refusal gains the cell's place. */
    <T> List<T> read(Function<Cell, T> parser) {
        return IntStream.range(0, size()).mapToObj(job -> read(job, parser)).toList();
    }

    <T> T read(int job, Function<Cell, T> parser) {
        Cell cell = cell(job);
        if (cell.text().length() > Limits.VALUE_LENGTH) {
            throw refuse(job, cell.quoted() + " is longer than " + Limits.VALUE_LENGTH + " characters");
        }
        try {
            return parser.apply(cell);
        } catch (InvalidInputException e) {
            throw refuse(job, String.valueOf(e.getMessage()));
        }
    }

    /** Empty for a blank. */
    Optional<String> name(int job) {
        return read(job, cell -> {
            if (!cell.parts().isEmpty()) {
                throw new InvalidInputException("holds a list, where one name must be");
            }
            return cell.blank() ? Optional.empty() : Optional.of(cell.name());
        });
    }

    InvalidInputException refuse(int job, String reason) {
        return new InvalidInputException(place(job) + ": " + reason);
    }

    InvalidInputException refuse(String reason) {
        return new InvalidInputException(this + " " + reason);
    }

    String place(int job) {
        return rows.apply(job) + ", " + this;
    }

    String name() {
        return heading.text();
    }

    @Override
    public String toString() {
        return jobs.shape().position + " " + name();
    }
}
