package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides which column holds each field, and answers for every column that is left over. */
final class Columns {
    private static final int NAMES_SHOWN = 20;

    /** The other fields are read only where the file needs them. */
    private static final Set<Field> ALWAYS_READ = EnumSet.of(
            Field.ID,
            Field.MACHINE,
            Field.ON,
            Field.DURATION,
            Field.SETUP,
            Field.RELEASE,
            Field.DUE,
            Field.WEIGHT,
            Field.RANK,
            Field.TARDINESS_WEIGHT,
            Field.COMPLETION_WEIGHT,
            Field.EXPONENT,
            Field.LATE_FEE,
            Field.AFTER,
            Field.BEFORE,
            Field.UNBROKEN,
            Field.MACHINE_COUNT);

    private final List<Column> all;
    private final Map<Field, Column> byField = new EnumMap<>(Field.class);

    /** What each column of the file is read as. One that is in doubt has no field. */
    private final Map<Column, Optional<Field>> uses = new HashMap<>();

    private final Mapping mapping;
    private final Findings findings;

    Columns(List<Column> all, Mapping mapping, Findings findings) {
        this.all = all;
        this.mapping = mapping;
        this.findings = findings;
        all.forEach(column -> findings.headings().add(column.name()));
        ALWAYS_READ.forEach(this::claim);
        takeUnnamedIds();
    }

    List<Column> all() {
        return all;
    }

    /** The count of jobs. */
    int size() {
        return all.get(0).size();
    }

    Grid jobs() {
        return all.get(0).jobs();
    }

    /** Empty if no column holds the field, or none of its cells has a value. */
    Optional<Column> get(Field field) {
        return Optional.ofNullable(byField.get(field)).filter(column -> !column.empty());
    }

    boolean has(Field field) {
        return get(field).isPresent();
    }

    /** A blank if no column holds the field. */
    Cell cell(Field field, int job) {
        Column column = byField.get(field);
        return column == null ? Cell.BLANK : column.cell(job);
    }

    Optional<Field> useOf(Column column) {
        return uses.getOrDefault(column, Optional.empty());
    }

    /** Those that nothing reads yet, and of which the user said nothing. */
    List<Column> unused() {
        return all.stream()
                .filter(column -> !uses.containsKey(column)
                        && !chosen(column)
                        && !column.heading().isOfTakt())
                .toList();
    }

    boolean chosen(Column column) {
        return mapping.choiceFor(column.heading()).isPresent();
    }

    boolean chosenAs(Field field, Column column) {
        return mapping.choiceFor(column.heading())
                .flatMap(Mapping.Choice::field)
                .equals(Optional.of(field));
    }

    /** The unread columns with values whose headings usually mean a field, the surest first. */
    List<Column> candidates(Field field) {
        return named(field).stream().filter(column -> !column.empty()).toList();
    }

    /** The same, but of any column whose heading can mean it, such as an id that is also an order. */
    List<Column> fitting(Field field) {
        return all.stream()
                .filter(column -> chosen(column) ? chosenAs(field, column) : field.fits(column.heading()))
                .filter(column -> !column.empty() && useOf(column).orElse(Field.ID) == Field.ID)
                .sorted(Comparator.comparingInt(column -> doubt(field, column)))
                .toList();
    }

    /** Reads the surest column as a field. If another is as sure, the user must choose. */
    void claim(Field field) {
        List<Column> candidates = named(field);
        if (candidates.isEmpty()) {
            return;
        }
        Column best = candidates.get(0);
        List<Column> rivals = candidates.stream()
                .skip(1)
                .filter(other -> field != Field.ID
                        && !other.empty()
                        && isRival(field, best, other)
                        && !saysTheSame(field, best, other))
                .toList();
        use(field, best);
        if (!chosen(best)) {
            Doubts.ofUsed(best, field).ifPresent(findings::doubt);
            if (field != Field.ID && field.isVague(best.heading()) && !best.empty() && rivals.isEmpty()) {
                findings.accept(
                        "read " + best + " as " + field + "; if it is not, use " + Mapping.ignoring(best.heading()));
            }
        }
        if (!rivals.isEmpty()) {
            join(field, best, rivals);
        }
    }

    void use(Field field, Column column) {
        byField.put(field, column);
        uses.put(column, Optional.of(field));
    }

    /** Gives a field other values than its column has. */
    void replace(Field field, Column derived) {
        byField.put(field, derived);
    }

    /** The column is no longer read as this field. */
    void release(Field field) {
        Optional.ofNullable(byField.remove(field)).ifPresent(column -> uses.remove(column, Optional.of(field)));
    }

    void doubt(Column column, String causeAndFix) {
        uses.put(column, Optional.empty());
        findings.doubt(column + " " + causeAndFix);
    }

    /** Whether the user must still say what it is. */
    boolean inDoubt(Column column) {
        return uses.containsKey(column) && useOf(column).isEmpty();
    }

    /** Every column that is still unread is now in doubt, or ignored with a warning. */
    void accountForRest() {
        Doubts.raise(this);
        List<Column> ignored = unused().stream()
                .filter(column -> !(column.heading().unnamed() && column.empty()))
                .toList();
        if (!ignored.isEmpty() && findings.doubts().isEmpty()) {
            String noun = jobs().shape().position + (ignored.size() == 1 ? " " : "s ");
            findings.accept("ignored " + noun
                    + shorten(ignored.stream().map(Column::name).toList()) + " (--column HEADING=FIELD maps one)");
        }
        // A file that prices completion by name may well have no due dates.
        Stream.of(Field.ID, Field.MACHINE, Field.WEIGHT, Field.DUE)
                .filter(field -> !(field == Field.DUE && has(Field.COMPLETION_WEIGHT)))
                .flatMap(field -> Stream.ofNullable(byField.get(field)))
                .filter(Column::empty)
                .forEach(column -> findings.accept("ignored " + column + ", which has no values"));
        all.stream()
                .filter(column -> !uses.containsKey(column) && !column.empty())
                .filter(column -> mapping.choiceFor(column.heading())
                        .flatMap(Mapping.Choice::field)
                        .isPresent())
                .forEach(column -> findings.accept(column + " is mapped, but nothing in this file needs it"));
    }

    static String shorten(List<String> names) {
        return shorten(names, NAMES_SHOWN);
    }

    static String shorten(List<String> names, int most) {
        String shown = String.join(", ", names.subList(0, Math.min(names.size(), most)));
        return names.size() > most ? shown + " and " + (names.size() - most) + " more" : shown;
    }

    private List<Column> named(Field field) {
        return all.stream()
                .filter(column -> !uses.containsKey(column))
                .filter(column -> chosen(column) ? chosenAs(field, column) : ColumnValues.mayBe(field, column, all))
                .sorted(Comparator.comparing(Column::empty).thenComparingInt(column -> doubt(field, column)))
                .toList();
    }

    /** "Assigned machine" fits only loosely, but says more than "Resource". */
    private boolean isRival(Field field, Column best, Column other) {
        return doubt(field, other) == doubt(field, best)
                || (!chosen(best)
                        && field.fits(best.heading())
                        && field.fits(other.heading())
                        && field.rank(other.heading()) < field.rank(best.heading()));
    }

    /** A copy of a column, or the names beside the machines' ids. */
    private static boolean saysTheSame(Field field, Column one, Column other) {
        Set<List<String>> pairs = IntStream.range(0, one.size())
                .mapToObj(
                        job -> List.of(one.cell(job).written(), other.cell(job).written()))
                .collect(Collectors.toSet());
        boolean idAndName = field == Field.MACHINE
                && one.heading().key().endsWith("name") != other.heading().key().endsWith("name");
        return idAndName
                ? pairs.size() == one.names().size()
                        && pairs.size() == other.names().size()
                : one.heading().note().equals(other.heading().note())
                        && pairs.stream().allMatch(pair -> pair.get(0).equals(pair.get(1)));
    }

    private int doubt(Field field, Column column) {
        return chosen(column) ? -1 : field.doubt(column.heading());
    }

    /** Two columns can be one field only as a date and its time of day. */
    private void join(Field field, Column first, List<Column> rivals) {
        Column second = rivals.get(0);
        Column date = Dates.isTimeOfDay(first) ? second : first;
        Column time = Dates.isTimeOfDay(first) ? first : second;
        boolean moment =
                Set.of(Field.DUE, Field.RELEASE, Field.START, Field.END).contains(field);
        if (moment && rivals.size() == 1 && Dates.isTimeOfDay(time) && !Dates.isTimeOfDay(date)) {
            use(field, second);
            replace(
                    field,
                    date.with(job ->
                            Cell.of(date.cell(job).text() + " " + time.cell(job).text())));
            return;
        }
        rivals.forEach(rival -> uses.put(rival, Optional.empty()));
        doubt(
                first,
                "and " + rivals.stream().map(Column::toString).collect(Collectors.joining(" and ")) + " could both be "
                        + field + "; keep one, as with " + Mapping.ignoring(second.heading()));
    }

    /** A table's corner often has no heading. */
    private void takeUnnamedIds() {
        int firstUsed = byField.values().stream().mapToInt(Column::index).min().orElse(0);
        unused().stream()
                .filter(column -> !column.empty())
                .findFirst()
                .filter(first ->
                        !byField.containsKey(Field.ID) && first.heading().unnamed() && first.index() <= firstUsed)
                .ifPresent(first -> use(Field.ID, first));
    }
}
