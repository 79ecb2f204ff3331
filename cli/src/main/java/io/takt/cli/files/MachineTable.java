package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import io.takt.core.InvalidInputException;
import io.takt.core.shop.Shop;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of machines: how many there are, their work centres, their rates or speeds, and what each can make. */
final class MachineTable {
    private static final Pattern NAME =
            Pattern.compile("(machine|resource|line|equipment|work ?station|work ?cent(er|re)|maschine|anlage"
                    + "|linie|arbeitsplatz)s?( ?(id|name|no|number|code))?|id|name|code");
    private static final Pattern CENTRE = Pattern.compile(
            "work ?cent(er|re)( id| name)?|(machine |workstation )?(group|type|pool)|owner|arbeitsplatz");
    private static final Pattern COUNT = Pattern.compile(
            "count|number( of units)?|parallel( units)?|quantity|qty|anzahl|machines|units|job capacity|maximum");
    private static final Pattern SPEED = Pattern.compile("speed( factor)?|(time )?efficiency");
    private static final Pattern MAKES = Pattern.compile(
            "(can |eligible |allowed |compatible |supported )?(makes?|produces?|run|products?|skus?|famil(y|ies)"
                    + "|items?|parts?|recipes?|materials?|capabilit(y|ies)|skills?|operations?|produkte?)( ids?)?");
    private static final Pattern LAST =
            Pattern.compile("(last|current|initial) (family|setup|product|sku|tool|recipe)");
    private static final Pattern TELLING = Pattern.compile(
            "capacit|kapazit|availab|shift|calendar|set ?up|change ?over|downtime|maintenance|speed|rate$|oee|ready|free from"
                    + "|^(step|seq|start|end|days|hours)\\b|(work|operat)ing (hours|days)|daily hours|factor");

    private static final Pattern STATE =
            Pattern.compile("(machine |current )?(status|state)|(is )?(active|enabled|operational)");
    private static final Pattern STOPPED = Pattern.compile(
            "(?i)no|n|false|0|down|broken|breakdown|offline|inactive|unavailable|out of (order|service)|(under |in )?(maintenance|repair)");

    /** Pieces in a unit of time. */
    record Rate(double amount, Optional<Unit> per) {}

    /** @param makes empty if it can make anything */
    record Machine(
            String name,
            String centre,
            int count,
            double speed,
            Optional<Rate> rate,
            Set<String> makes,
            Optional<String> lastFamily) {
        static Machine named(String name) {
            return new Machine(name, "", 1, 1, Optional.empty(), Set.of(), Optional.empty());
        }
    }

    private final Optional<Sheet> sheet;
    private final Optional<SideTable> table;
    private final Optional<Column> rates;
    private final Hints hints;
    private final Findings findings;
    private final List<Machine> machines = new ArrayList<>();
    private final Map<String, List<Machine>> byName = new HashMap<>();
    private Optional<Column> products = Optional.empty();

    MachineTable(List<Sheet> sheets, Hints hints, Findings findings) {
        this.hints = hints;
        this.findings = findings;
        sheet = sheets.stream().findFirst();
        sheets.stream()
                .skip(1)
                .forEach(other -> findings.doubt(sheets.get(0) + " and " + other
                        + " both list machines; keep one, as with " + other.ignoring()));
        table = sheet.flatMap(each -> SideTable.find(each, hints.mapping(), NAME));
        if (sheet.isPresent() && table.isEmpty()) {
            findings.doubt(sheet.get() + " has no column of machines; give it the heading machine, or use "
                    + sheet.get().ignoring());
        }
        rates = table.flatMap(each -> each.take(
                Field.RATE,
                heading -> heading.field().equals(Optional.of(Field.RATE))
                        && (heading.perUnit().isPresent()
                                || !SPEED.matcher(heading.words()).matches())));
    }

    boolean isEmpty() {
        return table.isEmpty();
    }

    boolean hasRates() {
        return rates.isPresent();
    }

    Optional<Unit> rateUnit() {
        return rates.flatMap(WorkColumns::perUnit);
    }

    /** Whatever in the table could be the name of a machine. */
    Set<String> allNames() {
        return table.stream()
                .flatMap(each -> each.rest().stream())
                .flatMap(column -> column.names().stream())
                .collect(Collectors.toSet());
    }

    /** The unread column of the jobs that has only machines or work centres of this table, whatever its heading. */
    Optional<Column> namedIn(Columns jobs) {
        Set<String> known = table.stream()
                .flatMap(each -> each.rest().stream())
                .filter(column ->
                        column.heading().matches(NAME) || column.heading().matches(CENTRE))
                .flatMap(column -> column.names().stream())
                .collect(Collectors.toSet());
        return jobs.unused().stream()
                .filter(column ->
                        !known.isEmpty() && !column.empty() && !column.numeric() && known.containsAll(column.names()))
                .findFirst();
    }

    List<String> names() {
        return machines.stream().map(Machine::name).distinct().toList();
    }

    List<Machine> machines() {
        return machines;
    }

    /** Reads the table, by the column whose names the jobs use. */
    void match(Set<String> used, Columns jobs) {
        table.ifPresent(each -> JobFile.naming(sheet.orElseThrow().toString(), () -> read(each, used)));
        for (Machine machine : machines) {
            Stream.of(machine.name(), machine.centre())
                    .distinct()
                    .forEach(name -> byName.computeIfAbsent(name, unused -> new ArrayList<>())
                            .add(machine));
        }
        used.stream()
                .filter(name -> !isEmpty() && !byName.containsKey(name))
                .findFirst()
                .ifPresent(name -> findings.accept(
                        "machine " + name + " is not in " + sheet.orElseThrow() + "; it is planned as one machine"));
        Set<String> made =
                machines.stream().flatMap(machine -> machine.makes().stream()).collect(Collectors.toSet());
        if (!made.isEmpty()) {
            products = Families.columnOf(made, jobs);
            if (products.isEmpty()) {
                findings.doubt(sheet.orElseThrow()
                        + " says what each machine makes, but no column of the jobs has those names;"
                        + " choose one with --column HEADING=family, or use "
                        + sheet.get().ignoring());
            }
        }
    }

    /** The machine of this name, or those of this work centre, as far as they can make the job's product. */
    List<Machine> machinesFor(String name, int job) {
        List<Machine> listed = byName.get(name);
        if (listed == null) {
            return List.of(Machine.named(name));
        }
        String product =
                products.map(column -> Families.key(column.cell(job).name())).orElse("");
        return listed.stream()
                .filter(machine -> machine.makes().isEmpty() || machine.makes().contains(product))
                .toList();
    }

    Optional<Column> products() {
        return products;
    }

    static int count(Cell cell) {
        double count = Quantities.amount(cell).orElse(0);
        if (count < 1 || count > Shop.MAX_MACHINES || count % 1 != 0) {
            throw new InvalidInputException(
                    cell.quoted() + " is not a count of machines from 1 to " + Shop.MAX_MACHINES);
        }
        return (int) count;
    }

    private List<Machine> read(SideTable columns, Set<String> used) {
        List<Column> named = columns.rest().stream()
                .filter(column -> !column.empty()
                        && NAME.matcher(column.heading().words()).matches())
                .toList();
        if (named.isEmpty()) {
            return machines;
        }
        // Where jobs name work centres, another column names their machines.
        Column names = named.stream()
                .max(Comparator.comparing((Column column) -> column.unique()
                                || !CENTRE.matcher(column.heading().words()).matches())
                        .thenComparingLong(column ->
                                column.names().stream().filter(used::contains).count()))
                .orElseThrow();
        columns.rest().remove(names);
        Optional<Column> centres = columns.take(CENTRE)
                .or(() -> columns.take(column -> !Collections.disjoint(column.names(), used) && !column.numeric()));
        Optional<Column> counts = columns.take(
                Field.MACHINE_COUNT,
                heading -> Field.MACHINE_COUNT.fits(heading)
                        || (COUNT.matcher(heading.words()).matches()
                                && heading.note().isEmpty()));
        Optional<Column> speeds = columns.take(SPEED);
        Optional<Column> last = columns.take(LAST);
        Optional<Column> makes = columns.take(
                Field.FAMILY, heading -> MAKES.matcher(heading.words()).matches());
        columns.rest().removeAll(named);
        doubtStopped(columns, names);
        columns.accountForRest(TELLING, "map it to machine_count or rate, or use ", findings);
        Quantities quantities = Quantities.of(
                Stream.of(rates, speeds).flatMap(Optional::stream).flatMap(Column::filled),
                names.jobs().shape(),
                hints.decimal());
        for (int row = 0; row < names.size(); row++) {
            int at = row;
            names.name(row)
                    .ifPresent(name -> machines.add(new Machine(
                            name,
                            centres.flatMap(column -> column.name(at)).orElse(""),
                            counts.map(column -> column.read(at, cell -> cell.blank() ? 1 : count(cell)))
                                    .orElse(1),
                            speeds.map(column -> column.read(at, cell -> speed(cell, column, quantities)))
                                    .orElse(1.0),
                            rates.flatMap(column -> column.read(at, cell -> rate(cell, quantities))),
                            makes.map(column -> products(column, at)).orElse(Set.of()),
                            last.flatMap(column -> column.name(at)))));
        }
        return machines;
    }

    private void doubtStopped(SideTable columns, Column names) {
        columns.take(STATE)
                .ifPresent(state -> IntStream.range(0, state.size())
                        .filter(row -> STOPPED.matcher(state.cell(row).text()).matches())
                        .findFirst()
                        .ifPresent(row -> findings.doubt(state + " of " + sheet.orElseThrow() + " says that "
                                + names.cell(row).name()
                                + " is not working; give it an outage or take it off its jobs, and use "
                                + Mapping.ignoring(state.heading()))));
    }

    private static Set<String> products(Column makes, int row) {
        List<String> names = NameLists.of(makes, row);
        return names.size() == 1 && names.get(0).matches("(?i)\\*|any|all|alle")
                ? Set.of()
                : names.stream().map(Families::key).collect(Collectors.toSet());
    }

    private Optional<Rate> rate(Cell cell, Quantities quantities) {
        double amount = cell.saysNothing() ? 0 : quantities.count(cell);
        return amount > 0 ? Optional.of(new Rate(amount, rateUnit())) : Optional.empty();
    }

    /** An efficiency of 85 is a percentage, and one of 0.85 a factor. */
    private static double speed(Cell cell, Column column, Quantities quantities) {
        double number = cell.blank()
                ? 1
                : quantities.number(cell.typed() ? cell : Cell.of(cell.text().replace("%", "")));
        boolean percent = cell.text().endsWith("%") || (column.heading().words().contains("efficiency") && number > 5);
        if (!(number > 0)) {
            throw new InvalidInputException("is " + cell.text() + "; it must be above zero");
        }
        return percent ? number / 100 : number;
    }
}
