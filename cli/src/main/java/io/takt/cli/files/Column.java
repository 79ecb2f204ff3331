package io.takt.cli.files;

import io.takt.core.InvalidInputException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One column of the lines that are jobs. It knows its place in the file, so that every refusal can name it. */
record Column(Heading heading, int index, Grid jobs) {
    Cell cell(int job) {
        return jobs.lines().get(job).cell(index);
    }

    Stream<Cell> filled() {
        return jobs.lines().stream().map(line -> line.cell(index)).filter(cell -> !cell.blank());
    }

    boolean empty() {
        return filled().findAny().isEmpty();
    }

    /** Parses each cell; a refusal gains the cell's place. */
    <T> List<T> read(Function<Cell, T> parser) {
        return IntStream.range(0, jobs.lines().size())
                .mapToObj(job -> {
                    Cell cell = cell(job);
                    if (cell.text().length() > Limits.VALUE_LENGTH) {
                        throw refuse(job, cell.quoted() + " is longer than " + Limits.VALUE_LENGTH + " characters");
                    }
                    try {
                        return parser.apply(cell);
                    } catch (InvalidInputException e) {
                        throw refuse(job, String.valueOf(e.getMessage()));
                    }
                })
                .toList();
    }

    InvalidInputException refuse(int job, String reason) {
        return new InvalidInputException(place(job) + ": " + reason);
    }

    InvalidInputException refuse(String reason) {
        return new InvalidInputException(this + " " + reason);
    }

    String place(int job) {
        return jobs.shape().line + " " + jobs.lines().get(job).number() + ", " + this;
    }

    String name() {
        return heading.text();
    }

    @Override
    public String toString() {
        return jobs.shape().position + " " + name();
    }
}
