package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import io.takt.core.InvalidInputException;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The machines that can do each job: those in its cell, those of its work centre, or those that can make its product. */
final class MachineChoices {
    private static final Pattern ANY = Pattern.compile("(?i)\\*|any|all|alle|beliebig");
    private static final Pattern UNASSIGNED = Pattern.compile("(?i)tb[adc]|unassigned|not assigned|unknown|\\?++|#n/a");
    private static final Pattern SEPARATED = Pattern.compile("[,;|]| or | oder |^\\[|\\d */ *\\p{L}*+\\d|^\\d++ \\d");

    /**
     * @param duration the job's own on this machine, or a blank
     * @param speed what the job's time is divided by
     */
    record Choice(String name, Cell duration, double speed, Optional<MachineTable.Rate> rate) {}

    private final Columns columns;
    private final MachineTable table;
    private final Findings findings;
    private final Optional<Column> on;
    private final Optional<Column> machine;
    private final boolean machineHasLists;
    private final Map<String, Integer> counts = new HashMap<>();
    private final Map<String, String> centres = new HashMap<>();
    private final Set<String> named = new LinkedHashSet<>();

    MachineChoices(Columns columns, MachineTable table, Findings findings) {
        this.columns = columns;
        this.table = table;
        this.findings = findings;
        if (!columns.has(Field.MACHINE) && !columns.has(Field.ON)) {
            table.namedIn(columns).ifPresent(column -> {
                columns.use(Field.MACHINE, column);
                findings.accept("read " + column + " as machine, since the table of machines has its names");
            });
        }
        on = columns.get(Field.ON);
        machine = columns.get(Field.MACHINE);
        machineHasLists = machine.filter(this::holdsLists).isPresent();
        for (int job = 0; job < columns.size(); job++) {
            named.addAll(written(job));
        }
        if (named.stream().anyMatch(name -> !ANY.matcher(name).matches()) || !table.isEmpty()) {
            named.removeIf(name -> ANY.matcher(name).matches());
        }
        machine.filter(column -> on.isEmpty()).ifPresent(this::doubtNames);
        table.match(named, columns);
        if (machine.isPresent()
                && on.isPresent()
                && !isAddition(on.get())
                && !columns.jobs().shape().isJson()) {
            findings.accept("jobs may run on any machine of " + on.get() + "; " + machine.get()
                    + " counts only where that is empty");
        }
    }

    /** Of the machines and work centres that the jobs or the table of machines name. */
    Set<String> names() {
        Set<String> names = new HashSet<>(named);
        table.machines().forEach(each -> Collections.addAll(names, each.name(), each.centre()));
        return names;
    }

    /** For each machine that is one of several, its work centre. */
    Map<String, String> centres() {
        return centres;
    }

    /** Empty if the file has machines, but none for this job. */
    List<Choice> of(int job) {
        List<String> names = written(job);
        if (names.isEmpty() && table.isEmpty()) {
            // In JSON, a job may leave the field out, which an empty list does not.
            boolean unsaid = on.isEmpty()
                    || (columns.jobs().shape().isJson()
                            && columns.cell(Field.ON, job).equals(Cell.BLANK));
            names = unsaid && machine.isEmpty() ? List.of(Problem.DEFAULT_MACHINE) : names;
        } else if (!named.containsAll(names) || (names.isEmpty() && named.isEmpty())) {
            names = table.isEmpty() ? List.copyOf(named) : table.names();
        }
        Map<String, Cell> own = columns.cell(Field.ON, job).parts();
        Map<String, Choice> choices = new LinkedHashMap<>();
        for (String name : names) {
            for (MachineTable.Machine each : table.machinesFor(name, job)) {
                int count = each.count() > 1 ? each.count() : count(name);
                for (int copy = 1; copy <= count; copy++) {
                    String full = count == 1 ? each.name() : each.name() + " " + copy;
                    centres.putIfAbsent(full, count == 1 && !each.centre().isEmpty() ? each.centre() : each.name());
                    choices.putIfAbsent(
                            full, new Choice(full, own.getOrDefault(name, Cell.BLANK), each.speed(), each.rate()));
                }
            }
        }
        return List.copyOf(choices.values());
    }

    InvalidInputException refuse(int job, String id) {
        Optional<Column> column =
                on.or(() -> machine).filter(each -> written(job).isEmpty());
        return column.map(each -> each.refuse(
                        job,
                        "is empty, so job " + id + " has no machine that can do it; name the"
                                + " machine of every job, or use " + Mapping.ignoring(each.heading())))
                .orElseGet(() -> new InvalidInputException("job " + id + " has no machine that can do it; none of its"
                        + " machines makes " + columns.cell(Field.FAMILY, job).quoted()));
    }

    private List<String> written(int job) {
        List<String> listed = on.map(column -> NameLists.of(column, job)).orElse(List.of());
        listed = listed.size() == 1 && listed.get(0).matches("(?i)[-–]|none|n/?a") ? List.of() : listed;
        if (machine.isEmpty() || !(listed.isEmpty() || isAddition(on.orElseThrow()))) {
            return listed;
        }
        Column column = machine.get();
        Cell cell = column.cell(job);
        // Here a line break is more likely a name that wraps.
        List<String> usual = machineHasLists
                        && (NameLists.isSurely(cell)
                                || SEPARATED.matcher(cell.text()).find()
                                || !cell.text().contains("\n"))
                ? NameLists.of(column, job)
                : column.name(job).stream().toList();
        return listed.isEmpty()
                ? usual
                : Stream.concat(usual.stream(), listed.stream()).distinct().toList();
    }

    private static boolean isAddition(Column on) {
        return on.heading().key().matches("(alt|backup|secondary|fallback).*");
    }

    /** Each of these would be planned as a machine of its own, which no plant has. */
    private void doubtNames(Column column) {
        String asWritten = Mapping.option(column.heading(), Field.MACHINE) + " if it is one machine's name";
        // A mapping that is kept names the column for good, but these values come and go.
        Consumer<String> report = cause -> {
            if (columns.chosen(column)) {
                findings.accept(column + " " + cause + "; it is planned as one machine's name");
            } else {
                columns.doubt(
                        column,
                        cause + "; name each job's machine, or its choices as in M1|M2 or any, or use " + asWritten);
            }
        };
        if (!columns.chosen(column) && Routes.listedIn(column)) {
            columns.doubt(column, Routes.needsTimes(column.heading()));
        }
        for (String name : named) {
            List<String> parts = List.of(name.split(" *+[+&] *+| and ", -1));
            if (UNASSIGNED.matcher(name).matches() && named.size() > 1) {
                report.accept("says \"" + name + "\"");
                return;
            }
            if (parts.size() > 1
                    && (parts.stream().anyMatch(named::contains)
                            || (differOnlyInNumber(parts) && name.matches(".*\\d.*")))) {
                report.accept("says \"" + name + "\", but a job runs on one machine");
                return;
            }
        }
    }

    private static boolean differOnlyInNumber(List<String> names) {
        return names.stream()
                        .map(name -> name.replaceAll("\\d++|\\b\\p{Lu}$", ""))
                        .distinct()
                        .count()
                == 1;
    }

    /** A work centre has one count, on whichever rows give it. */
    private int count(String centre) {
        if (counts.isEmpty() && columns.has(Field.MACHINE_COUNT)) {
            Column column = columns.get(Field.MACHINE_COUNT).orElseThrow();
            List<Integer> given = column.read(cell -> cell.blank() ? 0 : MachineTable.count(cell));
            for (int row = 0; row < given.size(); row++) {
                for (String name : written(row).isEmpty() ? List.of(Problem.DEFAULT_MACHINE) : written(row)) {
                    int earlier = counts.getOrDefault(name, 0);
                    if (given.get(row) > 0 && earlier > 0 && given.get(row) != earlier) {
                        throw column.refuse(
                                row,
                                "gives " + name + " another count of machines than an earlier row; a job"
                                        + " runs on one machine, so if it is what the job needs, use "
                                        + Mapping.ignoring(column.heading()));
                    }
                    counts.merge(name, given.get(row), Math::max);
                }
            }
        }
        return Math.max(1, counts.getOrDefault(centre, 1));
    }

    /** "Saw, large" is one machine. Parts that also stand alone, change places or differ only in a number are several. */
    private boolean holdsLists(Column column) {
        if (column.filled().anyMatch(NameLists::isSurely)) {
            return true;
        }
        List<List<String>> lists = IntStream.range(0, column.size())
                .filter(job -> SEPARATED.matcher(column.cell(job).text()).find())
                .mapToObj(job -> NameLists.of(column, job))
                .filter(list -> list.size() > 1)
                .distinct()
                .toList();
        if (lists.isEmpty()) {
            return false;
        }
        if (column.heading().key().matches("resourcenames|ressourcennamen") && !columns.chosen(column)) {
            columns.doubt(
                    column,
                    "lists resources that a task needs at once, which is not supported; if any one will do, use "
                            + Mapping.option(column.heading(), Field.ON) + ", or else "
                            + Mapping.ignoring(column.heading()));
            return true;
        }
        Set<String> known = new HashSet<>(column.names());
        known.addAll(table.allNames());
        Set<String> first = lists.stream().map(list -> list.get(0)).collect(Collectors.toSet());
        boolean several = column.heading().key().endsWith("s")
                || lists.stream()
                        .anyMatch(list -> list.stream().anyMatch(known::contains)
                                || list.stream().skip(1).anyMatch(first::contains)
                                || differOnlyInNumber(list));
        if (!several && !columns.chosen(column)) {
            findings.accept("read \"" + String.join(", ", lists.get(0)) + "\" as the name of one machine; if " + column
                    + " lists choices, use " + Mapping.option(column.heading(), Field.ON));
        }
        return several;
    }
}
