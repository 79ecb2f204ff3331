package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table beside the jobs, whose columns are found by the words of their headings. */
final class SideTable {
    private final Sheet sheet;
    private final Mapping mapping;
    private final List<Column> rest = new ArrayList<>();

    private SideTable(Sheet sheet, int line, Mapping mapping) {
        this.sheet = sheet;
        this.mapping = mapping;
        List<Grid.Line> lines = sheet.grid().lines();
        Grid.Line header = lines.get(line);
        List<Grid.Line> below = lines.stream()
                .skip(line + 1L)
                .filter(row -> sheet.grid().shape().isJson()
                        || !(JobLines.isTotal(row)
                                || JobLines.isRule(row)
                                || row.texts().equals(header.texts())))
                .toList();
        Optional<UnitRow> units = below.stream()
                .findFirst()
                .flatMap(UnitRow::of)
                .filter(row -> row.line().cell(0).saysNothing()
                        && IntStream.range(0, header.cells().size()).anyMatch(row::namesUnit));
        Grid rows = new Grid(
                below.subList(units.isPresent() ? 1 : 0, below.size()),
                sheet.grid().shape());
        for (int index = 0; index < header.cells().size(); index++) {
            Heading heading = Heading.at(index, header.cell(index));
            heading = units.isPresent() ? units.get().addTo(heading, index) : heading;
            rest.add(new Column(mapping.withUnit(heading), index, rows));
        }
    }

    /** Under the first line that has a heading for each of these. */
    static Optional<SideTable> find(Sheet sheet, Mapping mapping, Pattern... required) {
        List<Grid.Line> lines = sheet.grid().lines();
        int widest = lines.stream()
                .limit(TableLayout.SEARCH_DEPTH)
                .mapToInt(line -> line.filled().size())
                .max()
                .orElse(0);
        return IntStream.range(0, Math.min(lines.size(), sheet.grid().shape().isJson() ? 1 : TableLayout.SEARCH_DEPTH))
                .filter(line -> lines.get(line).filled().size() >= Math.min(2, widest))
                .filter(line -> Arrays.stream(required)
                        .allMatch(words -> lines.get(line).filled().stream()
                                .limit(TableLayout.SEARCH_DEPTH)
                                .anyMatch(cell -> Heading.of(cell).matches(words))))
                .mapToObj(line -> new SideTable(sheet, line, mapping))
                .findFirst();
    }

    List<Column> rest() {
        return rest;
    }

    /** The first column with values whose heading fits; it is then no longer among the rest. */
    Optional<Column> take(Pattern words) {
        return take(column -> mapping.choiceFor(column.heading()).isEmpty()
                && column.heading().matches(words));
    }

    /** The same, unless the user chose a column for the field. */
    Optional<Column> take(Field field, Predicate<Heading> fits) {
        return take(column -> mapping.choiceFor(column.heading())
                        .flatMap(Mapping.Choice::field)
                        .equals(Optional.of(field)))
                .or(() -> take(column -> mapping.choiceFor(column.heading())
                                .filter(Mapping.Choice::ignored)
                                .isEmpty()
                        && fits.test(column.heading())));
    }

    Optional<Column> take(Predicate<Column> wanted) {
        Optional<Column> found = rest.stream()
                .filter(column -> !column.empty() && wanted.test(column))
                .findFirst();
        found.ifPresent(rest::remove);
        return found;
    }

    /** Doubts the unread columns that look as if they matter, and warns of the others. */
    void accountForRest(Pattern telling, String choices, Findings findings) {
        List<String> ignored = new ArrayList<>();
        sheet.grid().lines().stream()
                .limit(TableLayout.SEARCH_DEPTH)
                .forEach(line -> findings.headings().addAll(line.texts()));
        for (Column column : rest) {
            if (column.saysNothing() || mapping.choiceFor(column.heading()).isPresent()) {
                continue;
            }
            if (telling.matcher(column.heading().allWords()).find()) {
                findings.doubt(column + " of " + sheet + " looks as if it changes the plan, and is not read; " + choices
                        + Mapping.ignoring(column.heading()));
            } else {
                ignored.add(column.name());
            }
        }
        if (!ignored.isEmpty()) {
            findings.accept("ignored " + Columns.shorten(ignored) + " of " + sheet);
        }
    }
}
