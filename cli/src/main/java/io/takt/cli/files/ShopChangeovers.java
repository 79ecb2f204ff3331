package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import io.takt.core.InvalidInputException;
import io.takt.core.shop.Changeovers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A file's changeovers on its axis of time, for the shop and for each machine. */
final class ShopChangeovers {
    private static final Pattern ANY = Pattern.compile("(?iu)\\*|\\.\\*|any|all|default|others?|alle");
    private static final Pattern IDLE = Pattern.compile("(?i)start|initial|idle|none|empty|begin|0");
    private static final String SHARED = "";

    /** By machine or work centre, from and to. */
    private final Map<String, Map<String, Map<String, Double>>> tables = new HashMap<>();

    private final Set<String> families;
    private final UnaryOperator<String> spelled;
    private final boolean ownTablesReplace;
    private final Map<String, Changeovers> built = new HashMap<>();
    private Optional<String> idle = Optional.empty();

    /**
     * @param families those of the jobs
     * @param ownTablesReplace whether a machine's own table stands in place of the shop's, and not on top of it
     */
    ShopChangeovers(Set<String> families, UnaryOperator<String> spelled, boolean ownTablesReplace) {
        this.families = families;
        this.spelled = spelled;
        this.ownTablesReplace = ownTablesReplace;
    }

    /** @param never the time that stands for a changeover that is never allowed */
    void addAll(List<ChangeoverTable.Entry> entries, Timeline timeline, double never, Findings findings) {
        List<ChangeoverTable.Entry> general = new ArrayList<>();
        for (ChangeoverTable.Entry entry : entries) {
            double time = time(entry, timeline).orElse(never);
            String from = family(entry.from());
            if (!ownTablesReplace
                    && !families.contains(from)
                    && IDLE.matcher(from).matches()) {
                idle = Optional.of(from);
            }
            if (family(entry.to()).equals(Changeovers.ANY)) {
                general.add(entry);
            } else if (row(entry.machine(), from).computeIfAbsent(family(entry.to()), unused -> time) != time) {
                throw new InvalidInputException(
                        entry + " is given twice, with different times; keep one, or add a machine column");
            }
        }
        for (ChangeoverTable.Entry entry : general) {
            double time = time(entry, timeline).orElse(never);
            String from = family(entry.from());
            families.stream()
                    .filter(to -> !to.equals(from))
                    .forEach(to -> row(entry.machine(), from).putIfAbsent(to, time));
        }
        Set<String> listed = tables.values().stream()
                .flatMap(table -> table.values().stream())
                .flatMap(row -> row.keySet().stream())
                .collect(Collectors.toSet());
        Set<String> rows = tables.values().stream()
                .flatMap(table -> table.keySet().stream())
                .collect(Collectors.toSet());
        if (!rows.containsAll(families)) {
            rows.stream()
                    .filter(from -> !listed.contains(from)
                            && !families.contains(from)
                            && !ANY.matcher(from).matches())
                    .filter(from -> !IDLE.matcher(from).matches() && !ownTablesReplace)
                    .findFirst()
                    .ifPresent(from -> findings.accept("changeovers lead from " + from
                            + ", but none to it, and no job is of that family; check its spelling"));
        }
        listed.addAll(rows);
        List<String> missing = families.stream()
                .filter(family -> !listed.contains(family))
                .sorted()
                .toList();
        if (!entries.isEmpty() && !missing.isEmpty()) {
            findings.accept("the changeovers do not name " + Columns.shorten(missing) + ", which therefore need none");
        }
        if (timeline.unit().isEmpty()
                && entries.stream().anyMatch(entry -> entry.unit().isPresent())) {
            findings.accept("the durations have no unit, so they are taken to be in that of the changeovers");
        }
    }

    /** A changeover to a family on one machine, from any other. */
    void addFixed(String machine, String family, double time) {
        row(machine, Changeovers.ANY).put(family, time);
    }

    static OptionalDouble time(ChangeoverTable.Entry entry, Timeline timeline) {
        try {
            return entry.time().stream()
                    .mapToDouble(time -> timeline.length(time, entry.unit()))
                    .findAny();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(entry + " " + e.getMessage(), e);
        }
    }

    Set<String> machines() {
        return tables.keySet().stream().filter(name -> !name.equals(SHARED)).collect(Collectors.toSet());
    }

    /** The row that gives the changeovers of a machine's first job. */
    Optional<String> idle() {
        return idle.filter(row -> tables.values().stream().noneMatch(table -> table.containsKey(Changeovers.ANY)));
    }

    Changeovers shared() {
        return table(SHARED);
    }

    /** Empty if the machine has the shop's. */
    Optional<Changeovers> ownOf(String machine, String centre) {
        return Stream.of(machine, centre)
                .filter(tables::containsKey)
                .findFirst()
                .map(this::table);
    }

    private Changeovers table(String machine) {
        return built.computeIfAbsent(machine, unused -> {
            Map<String, Map<String, Double>> rows = new HashMap<>();
            (ownTablesReplace ? Stream.of(machine) : Stream.of(SHARED, machine))
                    .forEach(name -> tables.getOrDefault(name, Map.of())
                            .forEach((from, row) -> rows.computeIfAbsent(from, any -> new HashMap<>())
                                    .putAll(row)));
            return new Changeovers(rows);
        });
    }

    private String family(String name) {
        String family = spelled.apply(name);
        return !families.contains(family) && ANY.matcher(family).matches() ? Changeovers.ANY : family;
    }

    private Map<String, Double> row(String machine, String from) {
        return tables.computeIfAbsent(machine, unused -> new HashMap<>())
                .computeIfAbsent(from, unused -> new HashMap<>());
    }
}
