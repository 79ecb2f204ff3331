package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Says how each column and sheet is read, for {@code takt check}. */
final class Readings {
    private Readings() {}

    /** The jobs' columns, and then those of other tables of which the user said something. */
    static List<Findings.Reading> of(
            Columns columns, Function<Field, Optional<String>> units, Mapping mapping, Set<String> headings) {
        List<Findings.Reading> readings = new ArrayList<>();
        for (Column column : columns.all()) {
            if (column.heading().unnamed() && column.empty()) {
                continue;
            }
            Optional<Field> field = columns.useOf(column);
            Optional<Unit> named = field.filter(Field::isNumeric).flatMap(any -> WorkColumns.perUnit(column));
            String unit = field.flatMap(units)
                    .orElseGet(() -> named.map(its ->
                                    (field.orElseThrow().isRate() || field.get() == Field.RATE ? "per " : "") + its)
                            .orElse(""));
            String meaning = columns.inDoubt(column)
                    ? "in doubt"
                    : field.map(Field::toString).orElse("ignored");
            String option = isSettled(column, columns)
                    ? field.map(Field::toString).orElse("ignore")
                            + named.or(() -> Unit.named(unit))
                                    .filter(any -> column.heading().pieces().isEmpty())
                                    .map(its -> ":" + its)
                                    .orElse("")
                    : "";
            String example = column.filled()
                    .findFirst()
                    .map(cell -> Cell.of(cell.written()).quoted())
                    .orElse("");
            readings.add(new Findings.Reading(column.name(), meaning, unit, example, option));
        }
        List<Heading> others = mapping.choices().isEmpty()
                ? List.of()
                : headings.stream().map(text -> Heading.of(Cell.of(text))).toList();
        mapping.choices().stream()
                .filter(choice -> columns.all().stream().map(Column::heading).noneMatch(choice::names)
                        && others.stream().anyMatch(choice::names))
                .forEach(choice -> readings.add(new Findings.Reading(
                        choice.heading(),
                        choice.ignored()
                                ? "ignored"
                                : choice.field().map(Field::toString).orElse(""),
                        choice.unit().map(Unit::toString).orElse(""),
                        "",
                        choice.meaning())));
        return readings;
    }

    /** A column that changes nothing today, such as an empty one of predecessors, may do so tomorrow. */
    private static boolean isSettled(Column column, Columns columns) {
        if (columns.inDoubt(column) || columns.chosen(column)) {
            return !columns.inDoubt(column);
        }
        return columns.useOf(column)
                .map(field -> field != Field.ORDER || columns.has(Field.STEP))
                .orElseGet(() ->
                        column.heading().field().isEmpty() && column.names().size() > 1 && !column.saysNothing());
    }

    static void describe(List<Sheet> sheets, Findings findings) {
        for (Sheet sheet : sheets) {
            if (!sheet.name().isEmpty()) {
                String role = sheet.role().map(Sheet.Role::toString).orElse("");
                findings.sheets().add(new Findings.Reading(sheet.name(), role.isEmpty() ? "other" : role, "", "", ""));
            }
        }
    }
}
