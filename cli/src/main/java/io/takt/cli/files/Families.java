package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import io.takt.core.shop.Changeovers;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Each job's family: its value in the column that has the names which the tables of changeovers or machines use. */
final class Families {
    private static final String PLACE = "job #";

    private final Columns columns;
    private final Set<String> inTables;
    /** By key: the first spelling that was met, which plans and events show. */
    private final Map<String, String> spellings = new HashMap<>();

    private final boolean byPlace;
    private final boolean setupIsChangeover;

    Families(Columns columns, List<ChangeoverTable.Entry> changeovers, Findings findings) {
        this.columns = columns;
        inTables = changeovers.stream()
                .flatMap(entry -> Stream.of(entry.from(), entry.to()))
                .filter(name -> !name.equals(Changeovers.ANY))
                .map(Families::key)
                .collect(Collectors.toSet());
        byPlace = inTables.contains(ofPlace(0));
        if (byPlace && inTables.size() != columns.size()) {
            findings.doubt("the changeovers have no names, and " + inTables.size() + " rows for " + columns.size()
                    + " jobs; name the families across and down");
        } else if (!changeovers.isEmpty() && !byPlace) {
            Optional<Column> column = columnOf(inTables, columns);
            column.ifPresent(this::take);
            if (column.isEmpty() && (columns.has(Field.ID) || !inTables.contains("1"))) {
                findings.doubt("the changeovers name "
                        + Columns.shorten(inTables.stream().sorted().limit(3).toList())
                        + ", but no column of the jobs does; choose one with --column HEADING=family");
            }
        }
        Optional<Column> repeated = columns.fitting(Field.FAMILY).stream()
                .filter(column -> !column.unique() && columns.useOf(column).isEmpty())
                .findFirst();
        setupIsChangeover = changeovers.isEmpty()
                && columns.has(Field.SETUP)
                && repeated.filter(this::decidesSetup).isPresent();
        if (setupIsChangeover) {
            take(repeated.orElseThrow());
            findings.accept(columns.get(Field.SETUP).orElseThrow() + " is needed only when " + repeated.get()
                    + " changes; to add it to every job, use "
                    + Mapping.ignoring(repeated.get().heading()));
        }
    }

    /** A live shop may have changeovers that this file does not repeat. */
    void takeWithoutTable() {
        columns.fitting(Field.FAMILY).stream()
                .filter(column ->
                        columns.chosen(column) || column.heading().key().contains("family"))
                .findFirst()
                .filter(column -> !columns.has(Field.FAMILY))
                .ifPresent(this::take);
    }

    /** Names are compared in this form. */
    static String key(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    static String ofPlace(int job) {
        return PLACE + (job + 1);
    }

    /** The column that the user chose, else the one that has most of its values among these keys. */
    static Optional<Column> columnOf(Set<String> keys, Columns columns) {
        List<Column> fitting = columns.fitting(Field.FAMILY);
        if (!fitting.isEmpty() && (columns.chosen(fitting.get(0)) || keys.isEmpty())) {
            return Optional.of(fitting.get(0));
        }
        ToDoubleFunction<Column> share = column -> column.names().stream()
                .mapToInt(name -> keys.contains(key(name)) ? 1 : 0)
                .average()
                .orElse(0);
        return Stream.of(
                        fitting.stream(),
                        Stream.of(Field.ID, Field.ORDER, Field.STEP, Field.FAMILY)
                                .flatMap(field -> columns.get(field).stream()),
                        columns.unused().stream().filter(column -> !column.numeric()))
                .flatMap(candidates -> candidates)
                .filter(column -> share.applyAsDouble(column) > 0)
                .max(Comparator.comparingDouble(share));
    }

    /** Whether the fixed setup is a changeover to the job's family, and not part of its work. */
    boolean setupIsChangeover() {
        return setupIsChangeover;
    }

    /** The one spelling of a name's family. */
    String spelled(String name) {
        return spellings.computeIfAbsent(key(name), key -> name);
    }

    /** Where it has none, a job that a table names is its own family. */
    Optional<String> of(int job, String id) {
        if (byPlace) {
            return Optional.of(ofPlace(job));
        }
        return columns.get(Field.FAMILY)
                .flatMap(column -> column.name(job))
                .or(() -> Optional.of(id).filter(own -> inTables.contains(key(own))))
                .map(this::spelled);
    }

    void take(Column column) {
        if (columns.useOf(column).isEmpty()) {
            columns.use(Field.FAMILY, column);
        } else {
            columns.replace(Field.FAMILY, column);
        }
    }

    /** Only if a family has one setup on each machine. Steps of one order on several machines show nothing. */
    private boolean decidesSetup(Column family) {
        Map<List<String>, String> setups = new HashMap<>();
        for (int job = 0; job < columns.size(); job++) {
            String setup = columns.cell(Field.SETUP, job).text();
            List<String> key = List.of(
                    key(family.cell(job).name()),
                    columns.cell(Field.MACHINE, job).written(),
                    columns.cell(Field.ON, job).written());
            if (family.cell(job).blank()
                    || !setups.computeIfAbsent(key, unused -> setup).equals(setup)) {
                return false;
            }
        }
        return setups.size() < columns.size() || columns.chosen(family);
    }
}
