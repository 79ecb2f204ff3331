package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows that are still to do. An export often lists finished and cancelled work too. */
record OpenJobs(List<Column> columns, Optional<Column> status, Set<String> finished) {
    private static final Pattern CLOSED =
            Pattern.compile("(?iu)done|finished|completed?|closed|cancell?ed|shipped|delivered|invoiced|erledigt|fertig"
                    + "|abgeschlossen|storniert|abgebrochen|(?-i:.*\\b(TECO|CNF|CLSD|DLFL|TABG|RÜCK)\\b.*)");

    private static final Pattern FINISHED = Pattern.compile(
            "(is )?(done|completed|finished|closed|cancell?ed|erledigt)( (at|on|date))?|actual (finish|end|completion)( (date|time))?|date (completed|finished|closed)");
    private static final Pattern HELD = Pattern.compile("(?i)(on[ _-])?hold|blocked|suspended|gesperrt");

    private static final Pattern CANCELLED =
            Pattern.compile("(?iu)cancell?ed|storniert|abgebrochen|(?-i:.*\\bDLFL\\b.*)");

    /** @param withFinished whether only cancelled rows are left out, as for a replay */
    static OpenJobs of(List<Column> all, Mapping mapping, boolean withFinished, Findings findings) {
        BiPredicate<Column, Cell> leftOut = withFinished ? OpenJobs::isCancelled : OpenJobs::isClosed;
        all.stream()
                .filter(column -> isStatus(column, mapping))
                .flatMap(column -> IntStream.range(0, column.size())
                        .filter(job -> HELD.matcher(column.cell(job).text()).matches())
                        .mapToObj(job -> column.place(job) + " says "
                                + column.cell(job).quoted() + ", but such jobs are planned; remove any that must wait"))
                .findFirst()
                .ifPresent(findings);
        Optional<Column> status = Stream.concat(
                        all.stream().filter(column -> isStatus(column, mapping)),
                        all.stream().filter(column -> marksFinished(column, mapping)))
                .filter(column -> column.filled().anyMatch(cell -> leftOut.test(column, cell)))
                .findFirst();
        if (status.isEmpty()) {
            return new OpenJobs(all, status, Set.of());
        }
        Column column = status.get();
        int[] open = IntStream.range(0, column.size())
                .filter(job -> !leftOut.test(column, column.cell(job)))
                .toArray();
        if (open.length == 0) {
            findings.accept(column + " says that no job is open, but all are planned");
            return new OpenJobs(all, Optional.empty(), Set.of());
        }
        findings.accept("left out " + (column.size() - open.length) + " of " + column.size() + " rows, which " + column
                + " calls " + (withFinished ? "" : "finished or ") + "cancelled; to plan them too, use "
                + Mapping.ignoring(column.heading()));
        Grid jobs = new Grid(
                Arrays.stream(open).mapToObj(column.jobs().lines()::get).toList(),
                column.jobs().shape());
        List<Column> columns = all.stream()
                .map(each -> each.in(jobs, each.index(), job -> open[job]))
                .toList();
        Set<String> finished = all.stream()
                .filter(each -> Field.ID.fits(each.heading())
                        || Field.STEP.fits(each.heading())
                        || mapping.fieldOf(each.heading()).equals(Optional.of(Field.ID)))
                .flatMap(each -> IntStream.range(0, each.size())
                        .filter(job -> leftOut.test(column, column.cell(job)))
                        .mapToObj(job -> each.cell(job).name()))
                .collect(Collectors.toSet());
        return new OpenJobs(columns, Optional.of(columns.get(all.indexOf(column))), finished);
    }

    private static boolean isStatus(Column column, Mapping mapping) {
        return mapping.fieldOf(column.heading()).equals(Optional.of(Field.STATUS));
    }

    /** "Done" with yes and no, or "Actual finish" with a date for some. */
    private static boolean marksFinished(Column column, Mapping mapping) {
        return mapping.choiceFor(column.heading()).isEmpty()
                && FINISHED.matcher(column.heading().words()).matches()
                && column.filled().allMatch(cell -> cell.saysNo() || cell.saysYes() || Dates.isDate(cell))
                && IntStream.range(0, column.size())
                        .anyMatch(job -> column.cell(job).saysNo());
    }

    private static boolean isCancelled(Column column, Cell status) {
        return CANCELLED.matcher(status.text()).matches()
                || (CANCELLED.matcher(column.heading().words()).matches() && isClosed(column, status));
    }

    private static boolean isClosed(Column column, Cell status) {
        if (FINISHED.matcher(column.heading().words()).matches() && (status.saysYes() || Dates.isDate(status))) {
            return true;
        }
        return CLOSED.matcher(status.text()).matches();
    }
}
