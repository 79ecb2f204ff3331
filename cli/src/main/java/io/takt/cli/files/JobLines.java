package io.takt.cli.files;

import io.takt.core.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells the jobs under the headings from the rest: units, rules, comments, repeated headings, totals and notes. */
final class JobLines {
    private static final Pattern RULE = Pattern.compile("[-=:+_|*~ ]{3,}+|```\\w*+");
    private static final Pattern NO_UNIT = Pattern.compile("(?i)|[-–]|units?|[(\\[].*[)\\]]");
    private static final String TOTAL_WORDS =
            "(grand |sub-? ?)?totals?|sum|average|(gesamt|zwischen)?summe|gesamt|totale|somme|合计|合計";
    private static final Pattern TOTAL = Pattern.compile("(?iu)(" + TOTAL_WORDS + ")( ?:)?");
    private static final Pattern MENTIONS_TOTAL = Pattern.compile("(?iu)\\b(" + TOTAL_WORDS + ")\\b");

    private final Grid grid;
    private final Grid.Line header;
    private final List<Heading> headings;
    private final Mapping mapping;
    private final Consumer<String> warnings;

    /** The first line of the grid holds the headings. */
    JobLines(Grid grid, Mapping mapping, Consumer<String> warnings) {
        this.grid = grid;
        this.header = grid.lines().get(0);
        this.headings = new ArrayList<>(IntStream.range(0, header.cells().size())
                .mapToObj(index -> Heading.at(index, header.cell(index)))
                .toList());
        this.mapping = mapping;
        this.warnings = warnings;
    }

    /** Every column, over the lines that are jobs. */
    List<Column> columns() {
        List<Grid.Line> lines =
                new ArrayList<>(grid.lines().subList(1, grid.lines().size()));
        if (!grid.shape().isJson()) {
            refuseRepeatedTable(lines);
            lines.removeIf(this::isFurniture);
            takeUnits(lines);
            dropNotes(lines);
            lines = withoutTotals(lines);
        }
        if (lines.isEmpty()) {
            throw new InvalidInputException("has headings but no jobs under them");
        }
        if (lines.size() > Limits.JOBS) {
            throw Limits.exceeded(Limits.JOBS, "jobs");
        }
        lines.forEach(this::fit);
        if ((long) lines.size() * headings.size() > 10L * Limits.CELLS) {
            throw Limits.exceeded(Limits.CELLS, "cells");
        }
        Grid jobs = new Grid(lines, grid.shape());
        return IntStream.range(0, headings.size())
                .mapToObj(index -> new Column(mapping.withUnit(headings.get(index)), index, jobs))
                .toList();
    }

    static boolean isTotal(Grid.Line line) {
        return TOTAL.matcher(line.first().text()).matches();
    }

    static boolean isRule(Grid.Line line) {
        return line.filled().stream().allMatch(cell -> RULE.matcher(cell.text()).matches());
    }

    private boolean isFurniture(Grid.Line line) {
        String first = line.first().text();
        if (!first.startsWith("# ")
                && !RULE.matcher(first).matches()
                && !first.equals(header.first().text())) {
            return false;
        }
        List<Cell> filled = line.filled();
        boolean comment = first.startsWith("# ")
                && filled.stream().noneMatch(cell -> Quantities.amount(cell).isPresent());
        return comment || isRule(line) || line.texts().equals(header.texts());
    }

    /** Headings repeat on each page of a report, but also above a copy of the jobs in another order. */
    private void refuseRepeatedTable(List<Grid.Line> lines) {
        int again = IntStream.range(0, lines.size())
                .filter(index ->
                        lines.get(index).first().text().equals(header.first().text())
                                && lines.get(index).texts().equals(header.texts()))
                .findFirst()
                .orElse(lines.size());
        if (again > 0 && again < lines.size() - 1) {
            Set<List<String>> before =
                    lines.subList(0, again).stream().map(Grid.Line::texts).collect(Collectors.toSet());
            if (lines.subList(again + 1, Math.min(lines.size(), 2 * again + 1)).stream()
                    .allMatch(line -> line.texts().size() > 1 && before.contains(line.texts()))) {
                throw new InvalidInputException("a second table, from " + grid.shape().line + " "
                        + lines.get(again).number() + ", repeats the first; remove one of them");
            }
        }
    }

    private void takeUnits(List<Grid.Line> lines) {
        Field work = positionsOf(Field.DURATION).findAny().isPresent() ? Field.DURATION : Field.TIME_PER_PIECE;
        lines.stream()
                .findFirst()
                .flatMap(UnitRow::of)
                .filter(row -> givesUnits(row, work))
                .ifPresent(row -> {
                    IntStream.range(0, headings.size())
                            .forEach(index -> headings.set(index, row.addTo(headings.get(index), index)));
                    lines.remove(0);
                });
    }

    private boolean givesUnits(UnitRow row, Field work) {
        boolean placeholders = IntStream.concat(positionsOf(Field.ID), positionsOf(work))
                .allMatch(
                        index -> NO_UNIT.matcher(row.line().cell(index).text()).matches());
        if (positionsOf(work).findAny().isEmpty()) {
            return placeholders
                    && (positionsOf(Field.ID).findAny().isPresent()
                            || IntStream.range(0, headings.size()).anyMatch(row::namesUnit));
        }
        return (placeholders || positionsOf(work).anyMatch(row::namesUnit))
                && positionsOf(work).noneMatch(index -> row.line().cell(index).blank());
    }

    /** Only after the last job, and set apart or in words: a lone id is a job that lacks its duration. */
    private void dropNotes(List<Grid.Line> lines) {
        while (lines.size() > 1) {
            Grid.Line last = lines.get(lines.size() - 1);
            Cell first = last.first();
            boolean apart = last.number() > lines.get(lines.size() - 2).number() + 1;
            boolean words = first.text().chars().filter(c -> c == ' ').count() >= 2;
            if (last.filled().size() > 1
                    || !(apart || words)
                    || Quantities.amount(first).isPresent()
                    || header.filled().size() == 1) {
                return;
            }
            skip(last, "a note");
            lines.remove(lines.size() - 1);
        }
    }

    private List<Grid.Line> withoutTotals(List<Grid.Line> lines) {
        int duration = IntStream.concat(positionsOf(Field.DURATION), positionsOf(Field.QUANTITY))
                .findFirst()
                .orElse(headings.size());
        List<Grid.Line> jobs = new ArrayList<>();
        double all = 0;
        double section = 0;
        for (Grid.Line line : lines) {
            double amount = Quantities.amount(line.cell(duration)).orElse(Double.NaN);
            boolean isSum = jobs.size() > 1 && (same(amount, all) || same(amount, section));
            boolean last = line.number() == lines.get(lines.size() - 1).number();
            if (isLabelledTotal(line, isSum) || (isSum && last && isBareTotal(line, jobs))) {
                skip(line, "a total");
                section = 0;
            } else {
                jobs.add(line);
                all += amount;
                section += amount;
            }
        }
        return jobs;
    }

    /** "Total" is enough; "Total rebuild" may be a job, unless its duration is also the sum of those above. */
    private static boolean isLabelledTotal(Grid.Line line, boolean isSum) {
        return isTotal(line)
                || (isSum && MENTIONS_TOTAL.matcher(line.first().text()).find());
    }

    /** A line with no label, where every value is the sum of its column. */
    private boolean isBareTotal(Grid.Line line, List<Grid.Line> jobs) {
        boolean lacksId =
                positionsOf(Field.ID).anyMatch(index -> line.cell(index).blank());
        return (lacksId || line.filled().size() > 1)
                && (lacksId || jobs.size() > 2)
                && IntStream.range(0, line.cells().size())
                        .filter(index -> !line.cell(index).blank())
                        .allMatch(index -> same(
                                Quantities.amount(line.cell(index)).orElse(Double.NaN),
                                jobs.stream()
                                        .mapToDouble(job -> Quantities.amount(job.cell(index))
                                                .orElse(0))
                                        .sum()));
    }

    /** In text, a value past the last heading means that the line was split in the wrong places. */
    private void fit(Grid.Line line) {
        for (int index = headings.size(); index < line.cells().size(); index++) {
            if (!line.cell(index).blank() && grid.shape() != Grid.Shape.SHEET) {
                throw new InvalidInputException(String.format(
                        Locale.ROOT,
                        "row %d, column %d: %s has no heading; put quotes around any value that holds the separator, "
                                + "such as a decimal comma",
                        line.number(),
                        index + 1,
                        line.cell(index).quoted()));
            }
        }
        while (grid.shape() == Grid.Shape.SHEET
                && headings.size() < line.cells().size()) {
            headings.add(Heading.at(headings.size(), Cell.BLANK));
        }
    }

    private IntStream positionsOf(Field field) {
        return IntStream.range(0, headings.size())
                .filter(index -> mapping.fieldOf(headings.get(index)).equals(Optional.of(field)));
    }

    private void skip(Grid.Line line, String kind) {
        warnings.accept("skipped " + grid.shape().line + " " + line.number() + " ("
                + line.first().quoted() + ") as " + kind);
    }

    private static boolean same(double one, double other) {
        return Math.abs(one - other) <= 1e-9 * Math.abs(other);
    }
}
