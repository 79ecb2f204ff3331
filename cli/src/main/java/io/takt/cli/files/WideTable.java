package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a table that has all of a job's machines and times in one row into one with a row for each. */
final class WideTable {
    private static final Pattern NOT_ELIGIBLE = Pattern.compile("(?i)x|-1|inf|∞");

    private final List<Column> all;
    private final Mapping mapping;

    private WideTable(List<Column> all, Mapping mapping) {
        this.all = all;
        this.mapping = mapping;
    }

    /** Any other table stays as it is. */
    static List<Column> unfold(List<Column> all, Mapping mapping, Findings findings) {
        WideColumns found = new WideColumns(all, mapping);
        List<Column> flags = found.flags();
        if (!flags.isEmpty()) {
            findings.accept("read " + names(flags) + " as the machines that can do each job; if they are not, use "
                    + Mapping.ignoring(flags.get(0).heading()));
            return withEligible(all, flags);
        }
        return found.spread()
                .map(spread -> new WideTable(all, mapping).unfold(spread, findings))
                .orElse(all);
    }

    private static List<Column> withEligible(List<Column> all, List<Column> flags) {
        Column first = flags.get(0);
        List<Cell> cells = IntStream.range(0, first.size())
                .mapToObj(job -> Cell.of(flags.stream()
                        .filter(flag -> flag.cell(job).saysYes())
                        .map(Column::name)
                        .collect(Collectors.joining("|"))))
                .toList();
        Column on = new Column(Heading.of(Cell.of("Eligible machines")), first.index(), first.jobs(), cells::get);
        return Stream.concat(all.stream().filter(column -> !flags.contains(column)), Stream.of(on))
                .toList();
    }

    private List<Column> unfold(WideColumns.Spread spread, Findings findings) {
        Heading first = spread.columns().get(0).heading();
        Optional<Field> chosen = spread.columns().stream()
                .flatMap(column -> mapping.choiceFor(column.heading()).flatMap(Mapping.Choice::field).stream())
                .filter(field -> field == Field.STEP || field == Field.ON)
                .findFirst();
        List<Column> kept = all.stream()
                .filter(column -> !spread.columns().contains(column))
                .toList();
        boolean numbered = kept.stream().anyMatch(column -> is(column, Field.STEP) && !column.unique());
        Optional<Field> meaning = chosen.or(() -> numbered ? Optional.of(Field.ON) : spread.meaning());
        boolean steps = meaning.orElse(Field.STEP) == Field.STEP;
        String asSteps = Mapping.option(first, Field.STEP);
        String asChoices = Mapping.option(first, Field.ON);
        if (meaning.isEmpty()) {
            findings.doubt("each job has times on several machines in " + names(spread.columns()) + "; use " + asSteps
                    + " if it visits them in this order, or " + asChoices + " if it needs only one");
        } else if (chosen.isEmpty()) {
            findings.accept("read " + names(spread.columns())
                    + (steps
                            ? " as each job's steps, in this order; if it needs only one machine, use " + asChoices
                            : " as each job's choices of machine; if it visits all, use " + asSteps));
        }
        return rows(spread, kept, steps);
    }

    private List<Column> rows(WideColumns.Spread spread, List<Column> kept, boolean steps) {
        Grid jobs = all.get(0).jobs();
        List<Unit> units = spread.times().stream()
                .flatMap(column -> column.heading().unit().stream())
                .distinct()
                .toList();
        boolean named = kept.stream().anyMatch(column -> is(column, Field.ID) || is(column, Field.ORDER));
        boolean labelled = !named
                && !kept.isEmpty()
                && kept.get(0).index() == 0
                && kept.get(0).heading().unnamed();
        StepRows rows = new StepRows(jobs.shape());
        kept.forEach(column -> rows.heading(labelled && column.index() == 0 ? heading("Job") : column.heading()));
        Stream.of(
                        named || labelled ? "" : "Job",
                        steps ? "Step" : "",
                        steps ? "Machine" : "Eligible machine",
                        timeHeading(spread, units),
                        units.size() > 1 ? "Time unit" : "")
                .filter(text -> !text.isEmpty())
                .forEach(text -> rows.heading(heading(text)));
        for (int row = 0; row < jobs.lines().size(); row++) {
            int job = row;
            List<WideColumns.Visit> visits = spread.visits().apply(job).stream()
                    .filter(visit -> !visit.time().saysNothing()
                            && !NOT_ELIGIBLE.matcher(visit.time().text()).matches())
                    .toList();
            if (visits.isEmpty()) {
                throw spread.times()
                        .get(0)
                        .refuse(job, "has no time, nor has any other machine; every job needs a duration");
            }
            for (int step = 0; step < visits.size(); step++) {
                List<Cell> cells =
                        kept.stream().map(column -> column.cell(job)).collect(Collectors.toCollection(ArrayList::new));
                if (!named && !labelled) {
                    cells.add(Cell.number(Integer.toString(job + 1)));
                }
                if (steps) {
                    cells.add(Cell.number(Integer.toString(step + 1)));
                }
                Collections.addAll(
                        cells,
                        Cell.of(visits.get(step).machine()),
                        visits.get(step).time());
                if (units.size() > 1) {
                    cells.add(
                            Cell.of(visits.get(step).unit().map(Unit::toString).orElse("")));
                }
                rows.add(jobs.lines().get(job).number(), cells);
            }
        }
        return rows.columns();
    }

    private static String timeHeading(WideColumns.Spread spread, List<Unit> units) {
        OptionalDouble pieces = spread.times().get(0).heading().pieces();
        return (pieces.isEmpty()
                        ? "Duration"
                        : pieces.getAsDouble() == 1
                                ? "Time per piece"
                                : "Time per " + (long) pieces.getAsDouble() + " pieces")
                + (units.size() == 1 ? " (" + units.get(0) + ")" : "");
    }

    private Heading heading(String text) {
        return mapping.withUnit(Heading.of(Cell.of(text)));
    }

    private boolean is(Column column, Field field) {
        return !column.empty()
                && (mapping.choiceFor(column.heading()).isPresent()
                        ? mapping.fieldOf(column.heading()).equals(Optional.of(field))
                        : field.fits(column.heading()));
    }

    private static String names(List<Column> columns) {
        return columns.get(0).jobs().shape().position
                + (columns.size() > 1 ? "s " : " ")
                + Columns.shorten(columns.stream().map(Column::name).toList(), 3);
    }
}
