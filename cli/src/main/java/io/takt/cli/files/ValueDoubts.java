package io.takt.cli.files;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Unread columns whose values give them away, whatever their language: dates, routes, other jobs and machines. */
final class ValueDoubts {
    /** Dates of what has happened, or of a plan that is to be replaced. */
    private static final Pattern NOT_DUE = Pattern.compile(
            ".*(creat|enter|entry|updat|modif|chang|receiv|submit|plac|issu|post|book|log|print|export|approv|actual|real|ist|last|previous|stamp|start|begin|anfang|erstell|angelegt|bestell|eingang).*"
                    + "|.*\\b(end|ende|finish|stop)\\b.*|(order|ordered|document|invoice|po|so|request)( (date|at|on))?|date|day|datum|fecha|data");

    private static final Pattern LINK = Pattern.compile(
            "(previous|prev|prior|next|parent|following|preceding) (job|task|op|operation|step|order)( (id|no))?|waits? for");
    private static final Pattern OTHER_MACHINE = Pattern.compile("(machine|resource|work ?cent(er|re)) ?[2-9]");
    private static final Pattern PLACE = Pattern.compile(
            "(process|operation|op|stage|department|dept|area|section|cell)( (name|type|group|id|code))?");

    private ValueDoubts() {}

    static Optional<String> of(Column column, Columns columns) {
        Heading heading = column.heading();
        if (Dates.holdsDates(column)) {
            return ofDates(heading, columns);
        }
        if (column.jobs().shape().isJson() && holdsMore(column)) {
            return Optional.of(
                    "looks as if it changes the plan, but cannot be read; move what it says into the jobs' fields, or use "
                            + Mapping.ignoring(heading));
        }
        if (Routes.named(heading) && Routes.listedIn(column) && !columns.has(Field.STEP)) {
            return Optional.of(Routes.needsTimes(heading));
        }
        if (!columns.has(Field.AFTER)
                && !columns.has(Field.BEFORE)
                && !columns.has(Field.STEP)
                && namesOtherJobs(column, columns)) {
            return Optional.of(Doubts.mayLink(heading));
        }
        if (columns.has(Field.MACHINE) && OTHER_MACHINE.matcher(heading.words()).matches()) {
            return Optional.of(
                    "names more machines; list a job's choices in one column, as in M1|M2, or give each step a row, or use "
                            + Mapping.ignoring(heading));
        }
        boolean unplaced = columns.has(Field.STEP) && !columns.has(Field.MACHINE) && !columns.has(Field.ON);
        return unplaced
                        && PLACE.matcher(heading.words()).matches()
                        && !column.unique()
                        && column.names().size() > 1
                ? Optional.of(Doubts.mayNameMachines(heading))
                : Optional.empty();
    }

    private static Optional<String> ofDates(Heading heading, Columns columns) {
        if (!columns.has(Field.DUE)
                && !columns.has(Field.COMPLETION_WEIGHT)
                && !NOT_DUE.matcher(heading.words()).matches()) {
            return Optional.of(Doubts.mayBe(heading, Field.DUE));
        }
        boolean holdsBack = heading.words().matches("materials? .*") && Field.RELEASE.fits(heading);
        return columns.get(Field.RELEASE)
                .filter(release -> holdsBack && !columns.chosen(release))
                .map(release -> "and " + release + " could both be release; use "
                        + Mapping.option(heading, Field.RELEASE) + ", or " + Mapping.ignoring(heading));
    }

    /** A list such as "maintenance", or an object that has fields of a job. */
    private static boolean holdsMore(Column column) {
        return column.filled()
                        .anyMatch(cell ->
                                cell.text().equals("[...]") || cell.text().equals("{...}"))
                && (Lookup.seemsToMatter(column.name())
                        || column.filled()
                                .flatMap(cell -> cell.parts().keySet().stream())
                                .distinct()
                                .limit(TableLayout.SEARCH_DEPTH)
                                .anyMatch(name -> name.length() > 2
                                        && Heading.of(Cell.of(name))
                                                .field()
                                                .filter(field -> field.isCostTerm() || field == Field.RELEASE)
                                                .isPresent()));
    }

    /** Numbers are ids by chance too often, unless the heading speaks of links. */
    private static boolean namesOtherJobs(Column column, Columns columns) {
        Column ids = columns.get(Field.ID).orElse(null);
        if (ids == null
                || (column.numeric() && !LINK.matcher(column.heading().words()).matches())) {
            return false;
        }
        Set<String> known = ids.names();
        return column.filled().filter(cell -> !cell.saysNothing()).count() < column.size()
                && IntStream.range(0, column.size())
                        .filter(job -> !column.cell(job).saysNothing())
                        .allMatch(job ->
                                !column.cell(job).name().equals(ids.cell(job).name())
                                        && known.containsAll(Routes.stops(column.cell(job))));
    }
}
