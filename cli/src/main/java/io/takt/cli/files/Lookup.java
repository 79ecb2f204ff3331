package io.takt.cli.files;

import static java.util.Objects.requireNonNull;

import io.takt.cli.files.internal.Findings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gives the jobs the columns of another sheet that they lack, such as the due dates on a sheet of orders. */
final class Lookup {
    private static final Pattern TELLING = Pattern.compile(
            "routing|preceden|predecessor|dependenc|constraint|capacit|eligib|availab|maintenance|orders|demands?$|arbeitspl|auftrage");

    private Lookup() {}

    static boolean seemsToMatter(String sheetName) {
        return TELLING.matcher(Heading.squash(sheetName)).find();
    }

    /** For a sheet with no other role. It is joined, put in doubt, or ignored with a warning. */
    static List<Column> columns(Sheet sheet, List<Column> jobs, Mapping mapping, Findings findings) {
        Set<Field> present = jobs.stream()
                .filter(column -> !column.empty())
                .flatMap(column -> mapping.fieldOf(column.heading()).stream())
                .collect(Collectors.toSet());
        Predicate<Field> lacking = field -> !present.contains(field)
                && (field.isCostTerm()
                        || field == Field.RELEASE
                        || field == Field.AFTER
                        || field == Field.ON
                        || (field == Field.QUANTITY && !present.contains(Field.DURATION)));
        Optional<TableLayout> layout = TableLayout.find(sheet.grid(), mapping)
                .filter(found -> found.headings() > 1
                        && found.line() + 1 < sheet.grid().lines().size())
                .filter(found ->
                        sheet.is(Sheet.Role.ORDERS) || found.fields().stream().anyMatch(lacking));
        if (layout.isEmpty()) {
            boolean ofOrders = Heading.squash(sheet.name()).matches(".*(orders|demands?|auftrage)");
            if (sheet.is(Sheet.Role.ORDERS) || (seemsToMatter(sheet.name()) && !ofOrders)) {
                findings.doubt(
                        sheet + " looks as if it changes the plan, but cannot be read; move what it says into the"
                                + " jobs' columns, or use " + sheet.ignoring());
            } else {
                findings.accept("ignored " + sheet + " (--sheet NAME=ROLE reads one)");
            }
            return List.of();
        }
        List<Column> theirs = JobFile.naming(
                sheet.toString(), () -> new JobLines(layout.get().apply(sheet.grid()), mapping, findings).columns());
        for (Column key : theirs.stream()
                .filter(column -> isKey(column, mapping) && column.unique())
                .toList()) {
            Set<String> names = key.names();
            for (Column own : jobs) {
                boolean sameHeading = own.heading().key().equals(key.heading().key());
                if (isKey(own, mapping)
                        && (sameHeading || !own.numeric())
                        && own.filled().count() == own.size()
                        && names.containsAll(own.names())) {
                    return join(
                            sheet,
                            own,
                            key,
                            theirs.stream()
                                    .filter(column -> isNew(column, key, jobs, present, mapping))
                                    .toList(),
                            findings);
                }
            }
        }
        findings.doubt(
                sheet + " has columns that the jobs lack, but none that names each job's order once; add one, or use "
                        + sheet.ignoring());
        return List.of();
    }

    private static boolean isKey(Column column, Mapping mapping) {
        return mapping.fieldOf(column.heading())
                .filter(Set.of(Field.ID, Field.ORDER, Field.FAMILY)::contains)
                .isPresent();
    }

    private static boolean isNew(Column column, Column key, List<Column> jobs, Set<Field> present, Mapping mapping) {
        return !column.equals(key)
                && jobs.stream()
                        .noneMatch(own ->
                                own.heading().key().equals(column.heading().key()))
                && mapping.fieldOf(column.heading())
                        .filter(field -> field != Field.ID && present.contains(field))
                        .isEmpty();
    }

    private static List<Column> join(Sheet sheet, Column own, Column key, List<Column> wanted, Findings findings) {
        Map<String, Integer> rows = new HashMap<>();
        IntStream.range(0, key.size()).forEach(row -> rows.put(key.cell(row).name(), row));
        int unused = rows.size() - own.names().size();
        findings.accept("joined " + sheet + " to the jobs by " + own.name()
                + (unused > 0 ? "; " + unused + " of its rows have no job, and are not planned" : ""));
        return wanted.stream()
                .map(column -> new Column(
                        column.heading(),
                        Limits.COLUMNS + column.index(),
                        own.jobs(),
                        job -> column.cell(requireNonNull(rows.get(own.cell(job).name())))))
                .toList();
    }
}
