package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rows that are still to do. An export often lists finished and cancelled work too. */
record OpenJobs(List<Column> columns, Optional<Column> status, Set<String> finished) {
    private static final Pattern CLOSED =
            Pattern.compile("(?iu)done|finished|completed?|closed|cancell?ed|erledigt|fertig"
                    + "|abgeschlossen|storniert|abgebrochen|(?-i:.*\\b(TECO|CNF|CLSD|DLFL|TABG|RÜCK)\\b.*)");

    static OpenJobs of(List<Column> all, Mapping mapping, Findings findings) {
        Optional<Column> status = all.stream()
                .filter(column -> mapping.fieldOf(column.heading()).equals(Optional.of(Field.STATUS)))
                .filter(column -> column.filled().anyMatch(OpenJobs::isClosed))
                .findFirst();
        if (status.isEmpty()) {
            return new OpenJobs(all, status, Set.of());
        }
        Column column = status.get();
        int[] open = IntStream.range(0, column.size())
                .filter(job -> !isClosed(column.cell(job)))
                .toArray();
        if (open.length == 0) {
            findings.accept(column + " says that no job is open, but all are planned");
            return new OpenJobs(all, Optional.empty(), Set.of());
        }
        findings.accept("left out " + (column.size() - open.length) + " of " + column.size() + " rows, which " + column
                + " calls finished or cancelled; to plan them too, use " + Mapping.ignoring(column.heading()));
        Grid jobs = new Grid(
                Arrays.stream(open).mapToObj(column.jobs().lines()::get).toList(),
                column.jobs().shape());
        List<Column> columns = all.stream()
                .map(each -> new Column(each.heading(), each.index(), jobs, job -> each.cell(open[job])))
                .toList();
        Set<String> finished = all.stream()
                .filter(each -> Field.ID.fits(each.heading())
                        || Field.STEP.fits(each.heading())
                        || mapping.fieldOf(each.heading()).equals(Optional.of(Field.ID)))
                .flatMap(each -> IntStream.range(0, each.size())
                        .filter(job -> isClosed(column.cell(job)))
                        .mapToObj(job -> each.cell(job).name()))
                .collect(Collectors.toSet());
        return new OpenJobs(columns, Optional.of(columns.get(all.indexOf(column))), finished);
    }

    private static boolean isClosed(Cell status) {
        return CLOSED.matcher(status.text()).matches();
    }
}
