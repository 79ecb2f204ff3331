package io.takt.cli.files;

import java.util.Optional;
import java.util.regex.Pattern;

/** Unread columns that look as if they change how long a job takes. */
final class WorkDoubts {
    private static final Pattern LEFT = Pattern.compile(
            "(remaining|rest) ?(duration|time|work|dauer|zeit)?|(duration|time|work|hours) (remaining|left)");
    private static final Pattern DONE = Pattern.compile(
            "(completed?|produced|done|finished|confirmed|good) (qty|quantity|units|pieces)|(qty|quantity|units|pieces) (completed?|produced|done|finished|confirmed|good)|gutmenge");
    private static final Pattern AT_ONCE =
            Pattern.compile("(batch|load) size|(parts|pieces|pcs|units) per (cycle|batch|shot|load)");
    private static final Pattern LOSSES =
            Pattern.compile("(machine |line )?(efficiency|oee|yield|scrap)( (rate|factor|pct|percent))?");
    private static final Pattern ELSEWHERE =
            Pattern.compile("alt(ernate|ernative)? .*(time|duration)|(time|duration) ?\\d");

    private WorkDoubts() {}

    static Optional<String> of(Column column, Columns columns) {
        Heading heading = column.heading();
        String words = heading.words();
        if (!ColumnValues.hasDigits(column) || Dates.holdsDates(column)) {
            return Optional.empty();
        }
        boolean timed = heading.unit().isPresent() || words.matches(".*(time|duration|work|dauer|zeit).*");
        Optional<Column> duration = columns.get(Field.DURATION);
        if (timed
                && LEFT.matcher(words).matches()
                && duration.filter(used -> !columns.chosen(used)).isPresent()) {
            return Optional.of("may be the work that is left; use " + Mapping.option(heading, Field.DURATION) + ", or "
                    + Mapping.ignoring(heading));
        }
        boolean lasts = duration.isPresent() || columns.has(Field.QUANTITY);
        if (timed && lasts && ELSEWHERE.matcher(words).matches()) {
            return Optional.of(
                    "may be the time on another machine; give each choice a row, or use " + Mapping.ignoring(heading));
        }
        if (timed && lasts && WideColumns.PROCESS.matcher(words).matches() && column.numeric()) {
            return Optional.of(
                    "looks like more of each job's work; add it to the duration or give it a row as a step, or use "
                            + Mapping.ignoring(heading));
        }
        return columns.has(Field.QUANTITY) ? ofPieces(heading) : Optional.empty();
    }

    private static Optional<String> ofPieces(Heading heading) {
        String without = "; to plan without it, use " + Mapping.ignoring(heading);
        if (DONE.matcher(heading.words()).matches()) {
            return Optional.of(
                    "cannot be honoured: work that is partly done is not supported (give what is left as the quantity)"
                            + without);
        }
        if (LOSSES.matcher(heading.words()).matches()) {
            return Optional.of("cannot be honoured: losses are not supported (count them into the quantity or the time)"
                    + without);
        }
        return AT_ONCE.matcher(heading.words()).matches()
                ? Optional.of("may be how many pieces the time is for; use "
                        + Mapping.option(heading, Field.BASE_QUANTITY) + ", or " + Mapping.ignoring(heading))
                : Optional.empty();
    }
}
