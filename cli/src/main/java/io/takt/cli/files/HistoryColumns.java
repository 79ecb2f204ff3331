package io.takt.cli.files;

import static java.util.Objects.requireNonNull;

import io.takt.cli.files.internal.Findings;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Takes the columns about the jobs' past aside for a replay, so that none is mistaken for a part of the plan. */
record HistoryColumns(List<Column> others, Map<Field, Column> byField) {
    static final List<Field> MOMENTS = List.of(Field.SUBMITTED, Field.ACTUAL_START, Field.ACTUAL_END);

    private static final String WHEN = "(date|time|datetime|timestamp|at|on|zeit|datum|termin)?";
    private static final Map<Field, Pattern> HEADINGS = new EnumMap<>(Map.of(
            Field.SUBMITTED,
            Pattern.compile(
                    "(submit(ted)?|known(since)?|created?|creation|entered|entry|ordered|booked|received|announced|angelegt(am)?)"
                            + WHEN + "|orderdate|date(ordered|created)"),
            Field.ACTUAL_DURATION,
            Pattern.compile("(actual|real|ist)(duration|(process(ing)?|run|work)?time|dauer|zeit)"),
            Field.ACTUAL_START,
            Pattern.compile("((actual|real|ist)(start|begin|beginn|anfang)|started)" + WHEN),
            Field.ACTUAL_END,
            Pattern.compile("((actual|real|ist)(end|ende|finish|stop|completion)|finished|completed)" + WHEN
                    + "|date(finished|completed)")));

    static HistoryColumns none(List<Column> all) {
        return new HistoryColumns(all, Map.of());
    }

    static HistoryColumns among(List<Column> all, Mapping mapping, Findings findings) {
        Map<Field, Column> byField = new EnumMap<>(Field.class);
        List<Column> others = new ArrayList<>(all);
        HEADINGS.keySet().forEach(field -> {
            List<Column> chosen = all.stream()
                    .filter(column -> mapping.choiceFor(column.heading())
                            .flatMap(Mapping.Choice::field)
                            .equals(Optional.of(field)))
                    .toList();
            List<Column> found = chosen.isEmpty()
                    ? all.stream()
                            .filter(column -> isNamed(field, column, mapping))
                            .toList()
                    : chosen;
            if (found.size() > 1) {
                findings.doubt(found.get(0) + " and " + found.get(1) + " could both be " + field
                        + "; keep one, as with " + Mapping.ignoring(found.get(1).heading()));
            }
            found.stream().findFirst().ifPresent(column -> byField.put(field, column));
            others.removeAll(found);
        });
        if (others.stream().noneMatch(column -> givesWork(column, mapping))) {
            planByWhatHappened(others, byField, findings);
        }
        return new HistoryColumns(others, byField);
    }

    private static boolean isNamed(Field field, Column column, Mapping mapping) {
        return mapping.choiceFor(column.heading()).isEmpty()
                && requireNonNull(HEADINGS.get(field))
                        .matcher(column.heading().key())
                        .matches()
                && column.filled()
                        .anyMatch(cell -> Quantities.isAmount(cell)
                                || Dates.isDate(cell)
                                || cell.text().matches("\\d.*"));
    }

    private static boolean givesWork(Column column, Mapping mapping) {
        return mapping.fieldOf(column.heading())
                        .filter(
                                Set.of(
                                        Field.DURATION,
                                        Field.TIME_PER_PIECE,
                                        Field.RATE,
                                        Field.QUANTITY,
                                        Field.ON,
                                        Field.END)::contains)
                        .isPresent()
                || column.heading().key().equals("on");
    }

    private static void planByWhatHappened(List<Column> others, Map<Field, Column> byField, Findings findings) {
        Column duration = byField.get(Field.ACTUAL_DURATION);
        Column start = byField.get(Field.ACTUAL_START);
        Column end = byField.get(Field.ACTUAL_END);
        if (duration != null) {
            others.add(renamed(duration, "duration"));
        } else if (start != null && end != null) {
            others.addAll(List.of(renamed(start, "start"), renamed(end, "end")));
        } else {
            return;
        }
        findings.accept("no column is a planned duration, so the replay knows each job's real one in advance");
    }

    private static Column renamed(Column column, String name) {
        Heading plain = Heading.of(Cell.of(name));
        return new Column(
                column.heading().unit().map(plain::in).orElse(plain), column.index(), column.jobs(), column::cell);
    }
}
