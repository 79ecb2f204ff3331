package io.takt.cli.files;

import io.takt.core.InvalidInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides which column holds each field, and answers for every column that is left over. */
final class Columns {
    private static final int NAMES_SHOWN = 20;

    private final Map<Field, Column> byField = new EnumMap<>(Field.class);
    private final List<Column> unused;
    private final Mapping mapping;

    private Columns(List<Column> all, Mapping mapping) {
        this.unused = new ArrayList<>(all);
        this.mapping = mapping;
    }

    static Columns of(Grid grid, Mapping mapping, Consumer<String> warnings) {
        Layout layout = Layout.find(grid, mapping).orElseThrow(() -> noDuration(grid));
        List<Column> all = new JobLines(layout.apply(grid), mapping, warnings).columns();
        Columns columns = new Columns(all, mapping);
        columns.requireChosen(warnings);
        for (Field field : Field.values()) {
            columns.assign(field, warnings);
        }
        columns.takeUnnamedIds();
        columns.accountForRest(warnings);
        return columns;
    }

    /** Empty if no column holds the field, or none of its cells has a value. */
    Optional<Column> get(Field field) {
        return Optional.ofNullable(byField.get(field)).filter(column -> !column.empty());
    }

    boolean has(Field field) {
        return get(field).isPresent();
    }

    Column duration() {
        return Optional.ofNullable(byField.get(Field.DURATION)).orElseThrow();
    }

    private static InvalidInputException noDuration(Grid grid) {
        Optional<List<Cell>> widest = grid.lines().stream()
                .limit(Layout.SEARCH_DEPTH)
                .map(Grid.Line::filled)
                .max(Comparator.comparingInt(List::size));
        if (widest.isEmpty()) {
            return new InvalidInputException("holds no jobs");
        }
        String found = shorten(widest.get().stream().map(Cell::quoted).toList());
        return new InvalidInputException("no column is a duration among " + found
                + "; add a heading named duration, or choose one with --column HEADING=duration");
    }

    private void requireChosen(Consumer<String> warnings) {
        for (Mapping.Choice choice : mapping.choices()) {
            if (unused.stream().noneMatch(column -> choice.names(column.heading()))) {
                String message = "--column names " + choice.heading() + ", but the headings are " + names(unused);
                if (choice.field().isPresent()) {
                    throw new InvalidInputException(message);
                }
                warnings.accept(message);
            }
        }
    }

    private void assign(Field field, Consumer<String> warnings) {
        List<Column> candidates = unused.stream()
                .filter(column -> mapping.fieldOf(column.heading()).equals(Optional.of(field)))
                .sorted(Comparator.comparing(Column::empty).thenComparingInt(column -> doubt(field, column)))
                .toList();
        if (candidates.isEmpty()) {
            return;
        }
        Column best = candidates.get(0);
        List<Column> rivals = candidates.stream()
                .skip(1)
                .filter(other -> field != Field.ID && !other.empty() && doubt(field, other) == doubt(field, best))
                .toList();
        unused.remove(best);
        unused.removeAll(rivals);
        if (!chosen(best)) {
            Doubts.checkUsed(best, field);
            if (field != Field.ID
                    && field != Field.MACHINE
                    && field.isVague(best.heading().key())
                    && !best.empty()) {
                warnings.accept(
                        "read " + best + " as " + field + "; if it is not, use " + Mapping.ignoring(best.heading()));
            }
        }
        byField.put(field, rivals.isEmpty() ? best : join(field, best, rivals));
    }

    private int doubt(Field field, Column column) {
        return chosen(column) ? -1 : field.doubt(column.heading().key());
    }

    private boolean chosen(Column column) {
        return mapping.choiceFor(column.heading()).isPresent();
    }

    /** Two columns can be one field only as a date and its time of day. */
    private static Column join(Field field, Column first, List<Column> rivals) {
        Column second = rivals.get(0);
        Column date = Dates.isTimeOfDay(first) ? second : first;
        Column time = Dates.isTimeOfDay(first) ? first : second;
        boolean moment = field == Field.DUE || field == Field.RELEASE;
        if (!moment || rivals.size() > 1 || !Dates.isTimeOfDay(time) || Dates.isTimeOfDay(date)) {
            throw first.refuse("and " + second + " could both be " + field + "; keep one, as with "
                    + Mapping.ignoring(second.heading()));
        }
        List<Grid.Line> lines = first.jobs().lines();
        List<Grid.Line> joined = IntStream.range(0, lines.size())
                .mapToObj(job -> new Grid.Line(
                        lines.get(job).number(),
                        List.of(Cell.of(
                                date.cell(job).text() + " " + time.cell(job).text()))))
                .toList();
        return new Column(date.heading(), 0, new Grid(joined, first.jobs().shape()));
    }

    /** A table's corner often has no heading. */
    private void takeUnnamedIds() {
        Optional<Column> first =
                unused.stream().filter(column -> !column.empty()).findFirst();
        int firstUsed = byField.values().stream().mapToInt(Column::index).min().orElse(0);
        if (!byField.containsKey(Field.ID)
                && first.isPresent()
                && first.get().heading().unnamed()
                && !chosen(first.get())
                && first.get().index() <= firstUsed) {
            byField.put(Field.ID, first.get());
            unused.remove(first.get());
        }
    }

    private void accountForRest(Consumer<String> warnings) {
        List<Column> ignored = unused.stream()
                .filter(column -> !chosen(column))
                .filter(column -> !(column.heading().unnamed() && column.empty()))
                .toList();
        boolean weighted = byField.keySet().stream().anyMatch(field -> field.isRate() && has(field));
        ignored.forEach(column -> Doubts.checkIgnored(column, weighted, has(Field.MACHINE)));
        if (!ignored.isEmpty()) {
            String noun = duration().jobs().shape().position + (ignored.size() == 1 ? " " : "s ");
            warnings.accept("ignored " + noun + names(ignored) + " (--column HEADING=FIELD maps one)");
        }
        // A file that prices completion by name may well have no due dates.
        Stream.of(Field.ID, Field.MACHINE, Field.WEIGHT, Field.DUE)
                .flatMap(field -> Stream.ofNullable(byField.get(field)))
                .filter(column ->
                        column.empty() && !(column.equals(byField.get(Field.DUE)) && has(Field.COMPLETION_WEIGHT)))
                .forEach(column -> warnings.accept("ignored " + column + ", which has no values"));
    }

    private static String names(List<Column> columns) {
        return shorten(columns.stream().map(Column::name).toList());
    }

    private static String shorten(List<String> names) {
        String shown = String.join(", ", names.subList(0, Math.min(names.size(), NAMES_SHOWN)));
        return names.size() > NAMES_SHOWN ? shown + " and " + (names.size() - NAMES_SHOWN) + " more" : shown;
    }
}
