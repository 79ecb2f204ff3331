package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import io.takt.cli.output.Numbers;
import io.takt.core.InvalidInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives the jobs the columns of another sheet that they lack, such as the due dates on a sheet of orders. */
final class Lookup {
    private static final Pattern TELLING = Pattern.compile(
            "routing|preceden|predecessor|dependenc|constraint|capacit|eligib|availab|maintenance|orders|demands?$|arbeitspl|auftrage");

    /** Worth taking from a sheet that can be joined, but no reason to stop at one that cannot. */
    private static final Set<Field> USEFUL = Set.of(Field.MACHINE, Field.SETUP, Field.RATE, Field.STEP);

    /** Times may lead to their operations, and those to their orders. */
    private static final int ROUNDS = 2;

    private final Hints hints;
    private final Mapping mapping;
    private final Findings findings;

    /** By the name of a sheet that has rows for only some of the jobs: one that it lacks. */
    private final Map<String, String> lacking = new HashMap<>();

    private List<Column> jobs;

    private Lookup(List<Column> jobs, Hints hints, Findings findings) {
        this.jobs = jobs;
        this.hints = hints;
        this.mapping = hints.mapping();
        this.findings = findings;
    }

    static boolean seemsToMatter(String sheetName) {
        return TELLING.matcher(Heading.squash(sheetName)).find();
    }

    static boolean listsOrders(Sheet sheet) {
        return sheet.is(Sheet.Role.ORDERS) || Heading.squash(sheet.name()).matches(".*(orders|demands?|auftrage)");
    }

    /** Each sheet is joined, put in doubt, or ignored with a warning. One may need the columns of another first. */
    static List<Column> join(List<Column> jobs, List<Sheet> sheets, Hints hints, Findings findings) {
        Lookup lookup = new Lookup(jobs, hints, findings);
        List<Sheet> left = new ArrayList<>(sheets);
        for (int round = 0; round < ROUNDS; round++) {
            left.removeIf(sheet -> JobFile.naming(sheet.toString(), () -> lookup.tryJoin(sheet)));
        }
        left.forEach(lookup::accountFor);
        return lookup.jobs;
    }

    private Set<Field> present() {
        return jobs.stream()
                .filter(column -> !column.empty())
                .flatMap(column -> mapping.fieldOf(column.heading()).stream())
                .collect(Collectors.toSet());
    }

    private Optional<TableLayout> layout(Sheet sheet) {
        return TableLayout.find(sheet.grid(), mapping)
                .filter(found -> found.headings() > 1
                        && found.line() + 1 < sheet.grid().lines().size());
    }

    /** Whether the sheet has a column that the jobs lack, and that changes any plan. */
    private boolean matters(Sheet sheet, TableLayout layout) {
        Set<Field> present = present();
        return sheet.is(Sheet.Role.ORDERS)
                || layout.fields().stream()
                        .filter(field -> !present.contains(field))
                        .anyMatch(field -> field.isCostTerm()
                                || Set.of(Field.RELEASE, Field.AFTER, Field.ON).contains(field)
                                || (field == Field.QUANTITY && !present.contains(Field.DURATION)));
    }

    /** Not a sheet with starts and ends, which is an earlier plan. */
    private static boolean isUseful(TableLayout layout, Set<Field> present) {
        return layout.fields().stream().anyMatch(field -> USEFUL.contains(field) && !present.contains(field))
                && Collections.disjoint(layout.fields(), Set.of(Field.START, Field.END));
    }

    private boolean tryJoin(Sheet sheet) {
        Set<Field> present = present();
        TableLayout layout = layout(sheet).orElse(null);
        if (layout == null || !(matters(sheet, layout) || listsOrders(sheet) || isUseful(layout, present))) {
            return false;
        }
        List<String> skipped = new ArrayList<>();
        List<Column> theirs;
        try {
            theirs = withOwnDecimals(new JobLines(layout.apply(sheet.grid()), mapping, skipped::add).columns());
        } catch (InvalidInputException e) {
            if (matters(sheet, layout)) {
                throw e;
            }
            return false;
        }
        Optional<ProductOrders> orders = ProductOrders.find(sheet, jobs, theirs, mapping);
        List<Column> joined =
                orders.map(found -> found.columns(findings)).orElseGet(() -> joinByKey(sheet, theirs, present));
        if (joined.isEmpty()) {
            return false;
        }
        skipped.forEach(warning -> findings.accept(sheet + ": " + warning));
        theirs.forEach(column -> findings.headings().add(column.name()));
        jobs = joined;
        return true;
    }

    /** A text file of its own may have another decimal mark than the jobs have. */
    private List<Column> withOwnDecimals(List<Column> all) {
        Grid.Shape shape = all.get(0).jobs().shape();
        if (shape != Grid.Shape.TEXT && shape != Grid.Shape.SEMICOLON_TEXT) {
            return all;
        }
        List<Column> numeric = all.stream()
                .filter(column -> mapping.fieldOf(column.heading())
                        .filter(Field::isNumeric)
                        .isPresent())
                .toList();
        Quantities own = Quantities.of(numeric.stream().flatMap(Column::filled), shape, hints.decimal());
        Function<Cell, Cell> typed = cell -> own.tryNumber(cell).stream()
                .mapToObj(number -> Cell.number(Numbers.exact(number)))
                .findAny()
                .orElse(cell);
        return all.stream()
                .map(column -> numeric.contains(column) ? column.with(column.read(typed)::get) : column)
                .toList();
    }

    /** Empty if no column names each job's row of the sheet. */
    private List<Column> joinByKey(Sheet sheet, List<Column> theirs, Set<Field> present) {
        for (Column key : theirs.stream()
                .filter(column -> isKey(column) && column.unique())
                .toList()) {
            for (Column own : jobs) {
                boolean sameHeading = own.heading().key().equals(key.heading().key());
                if (!isKey(own) || own.empty() || (!sameHeading && own.numeric())) {
                    continue;
                }
                List<String> names = Field.ORDER.fits(own.heading())
                        ? OrderColumns.filledDown(own)
                        : IntStream.range(0, own.size())
                                .mapToObj(job -> own.cell(job).name())
                                .toList();
                RowsByName rows = new RowsByName(key);
                Optional<String> missing =
                        names.stream().filter(name -> rows.of(name).isEmpty()).findFirst();
                if (missing.isEmpty()) {
                    int unused = rows.unused().size();
                    findings.accept("joined " + sheet + " to the jobs by " + own.name()
                            + (unused > 0 ? "; " + unused + " of its rows have no job, and are not planned" : ""));
                    int[] sources = names.stream()
                            .mapToInt(name -> rows.of(name).get(0))
                            .toArray();
                    return Stream.concat(
                                    jobs.stream(),
                                    wanted(sheet, theirs, key, present).stream()
                                            .map(column -> column.of(sheet)
                                                    .in(
                                                            own.jobs(),
                                                            Limits.COLUMNS + column.index(),
                                                            job -> sources[job])))
                            .toList();
                }
                if (sameHeading) {
                    lacking.put(
                            sheet.name(),
                            own.name() + " " + Cell.of(missing.get()).quoted());
                }
            }
        }
        return List.of();
    }

    /** A product's status is not that of its jobs, and its weight is more likely a mass. */
    private List<Column> wanted(Sheet sheet, List<Column> theirs, Column key, Set<Field> present) {
        boolean ofProducts = Field.FAMILY.fits(key.heading());
        List<Column> wanted = new ArrayList<>();
        for (Column column : theirs) {
            Optional<Field> field = column.heading()
                    .field()
                    .filter(any ->
                            ofProducts && mapping.choiceFor(column.heading()).isEmpty());
            if (isNew(column, key, present) && !field.equals(Optional.of(Field.STATUS))) {
                wanted.add(column);
                field.filter(own -> own == Field.WEIGHT && !column.empty() && !listsOrders(sheet))
                        .ifPresent(weight -> findings.doubt(Doubts.looksLikeMass(column)));
            }
        }
        return wanted;
    }

    private void accountFor(Sheet sheet) {
        if (layout(sheet).filter(layout -> matters(sheet, layout)).isPresent()) {
            findings.doubt(sheet + " has columns that the jobs lack, but "
                    + (lacking.containsKey(sheet.name())
                            ? "no row for " + lacking.get(sheet.name())
                            : "none that names each job's order once")
                    + "; add one, or use " + sheet.ignoring());
        } else if (sheet.is(Sheet.Role.ORDERS) || (seemsToMatter(sheet.name()) && !listsOrders(sheet))) {
            findings.doubt(sheet + " looks as if it changes the plan, but cannot be read; move what it says into the"
                    + " jobs' columns, or use " + sheet.ignoring());
        } else {
            findings.accept("ignored " + sheet + " (--sheet NAME=ROLE reads one)");
        }
    }

    private boolean isKey(Column column) {
        return mapping.fieldOf(column.heading())
                .filter(Set.of(Field.ID, Field.ORDER, Field.FAMILY)::contains)
                .isPresent();
    }

    private boolean isNew(Column column, Column key, Set<Field> present) {
        return !column.equals(key)
                && jobs.stream()
                        .noneMatch(own ->
                                own.heading().key().equals(column.heading().key()))
                && mapping.fieldOf(column.heading())
                        .filter(field -> field != Field.ID && present.contains(field))
                        .isEmpty();
    }
}
