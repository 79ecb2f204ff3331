package io.takt.cli.files;

import io.takt.cli.files.internal.OwnTable;
import io.takt.core.InvalidInputException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decides what each sheet holds: as {@code --sheet NAME=ROLE} says, else by its name and its headings. */
record SheetRoles(Map<String, Sheet.Role> given) {
    static final SheetRoles NONE = new SheetRoles(Map.of());

    private static final Pattern SHIFTS = Pattern.compile(
            "(machine|work)?(shifts?(plan|times|pattern)?|calendars?|working(hours|times?)|breaks|holidays|outages|downtimes?|breakdowns|maintenance(windows)?)"
                    + "|schicht(en|plan)|kalender|pausen|feiertage");
    private static final Pattern MACHINES = Pattern.compile(
            "(machines?|resources?|workcent(er|re)s?|workstations?|(production)?lines?|equipment|maschinen|arbeitsplatze|anlagen)"
                    + "(list|data|master|rates|info)?");

    private static final Pattern CAPABLE = Pattern.compile("(?i)eligib|capabilit|compatib");

    /** A name alone is that of the jobs. */
    static SheetRoles parse(List<String> options) {
        Map<String, Sheet.Role> given = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String option : options) {
            int equals = option.lastIndexOf('=');
            Optional<Sheet.Role> role = Arrays.stream(Sheet.Role.values())
                    .filter(each -> equals > 0
                            && each.name()
                                    .equalsIgnoreCase(
                                            option.substring(equals + 1).strip()))
                    .findFirst();
            given.putIfAbsent(
                    role.isPresent() ? option.substring(0, equals).strip() : option, role.orElse(Sheet.Role.JOBS));
        }
        return new SheetRoles(given);
    }

    /** Whether a sheet need be read. Beside jobs that the user chose, only one whose name says that it matters. */
    boolean wants(String name, boolean visible) {
        if (given.containsKey(name)) {
            return given.get(name) != Sheet.Role.IGNORE;
        }
        return visible
                && (!given.containsValue(Sheet.Role.JOBS) || byName(name).isPresent() || Lookup.seemsToMatter(name));
    }

    /** Refuses a choice that names no sheet of a workbook. */
    void check(List<String> names) {
        given.forEach((name, role) -> {
            if (role != Sheet.Role.IGNORE && names.stream().noneMatch(name::equalsIgnoreCase)) {
                throw new InvalidInputException(
                        "has no sheet named " + name + "; its sheets are " + String.join(", ", names));
            }
        });
    }

    /** Exactly one of the sheets that it returns holds the jobs. Some may still have no role. */
    List<Sheet> assign(List<Sheet> sheets, Mapping mapping) {
        if (sheets.isEmpty()) {
            throw new InvalidInputException("has no sheet that is shown; choose one with --sheet NAME");
        }
        List<Sheet> known = sheets.stream()
                .map(sheet -> Optional.ofNullable(given.get(sheet.name()))
                        .or(sheet::role)
                        .or(() -> sheets.size() == 1 ? Optional.of(Sheet.Role.JOBS) : guess(sheet, mapping))
                        .map(sheet::as)
                        .orElse(sheet))
                .toList();
        List<Sheet> jobs =
                known.stream().filter(sheet -> sheet.is(Sheet.Role.JOBS)).toList();
        if (jobs.isEmpty()) {
            jobs = likeliestJobs(known, mapping);
        }
        if (jobs.size() > 1) {
            throw new InvalidInputException("sheets " + jobs.get(0).name() + " and "
                    + jobs.get(1).name() + " both hold jobs; choose one with --sheet NAME");
        }
        String name = jobs.get(0).name();
        return known.stream()
                .map(sheet -> sheet.name().equals(name) ? sheet.as(Sheet.Role.JOBS) : sheet)
                .toList();
    }

    private static List<Sheet> likeliestJobs(List<Sheet> sheets, Mapping mapping) {
        List<Sheet> open =
                sheets.stream().filter(sheet -> sheet.role().isEmpty()).toList();
        List<Sheet> timed = open.stream()
                .filter(sheet -> TableLayout.find(sheet.grid(), mapping)
                        .filter(TableLayout::timed)
                        .isPresent())
                .toList();
        List<Sheet> otherwise = open.stream()
                .filter(sheet -> isRouting(sheet, mapping)
                        || WideColumns.layout(sheet.grid())
                                .filter(layout -> layout.line() == 0)
                                .isPresent())
                .toList();
        if (!timed.isEmpty() || otherwise.size() == 1) {
            return timed.isEmpty() ? otherwise : timed;
        }
        return List.of(open.stream()
                .max(Comparator.comparingInt(sheet -> TableLayout.find(sheet.grid(), mapping)
                        .map(TableLayout::recognised)
                        .orElse(0)))
                .orElse(sheets.get(0)));
    }

    /** A rate for each step, whose quantities are with the orders. */
    private static boolean isRouting(Sheet sheet, Mapping mapping) {
        return TableLayout.find(sheet.grid(), mapping)
                .filter(layout -> layout.fields().containsAll(Set.of(Field.STEP, Field.RATE)))
                .isPresent();
    }

    static Optional<Sheet.Role> byName(String name) {
        Heading heading = Heading.of(Cell.of(name));
        if (heading.mentionsSetup()) {
            return Optional.of(Sheet.Role.SETUPS);
        }
        String key = Heading.squash(name);
        if (SHIFTS.matcher(key).matches()) {
            return Optional.of(Sheet.Role.SHIFTS);
        }
        return MACHINES.matcher(key).matches() ? Optional.of(Sheet.Role.MACHINES) : Optional.empty();
    }

    private static Optional<Sheet.Role> guess(Sheet sheet, Mapping mapping) {
        List<Grid.Line> lines = sheet.grid().lines();
        if (lines.isEmpty()
                || Stream.of(OwnTable.LATE_ORDERS, OwnTable.WORK_LIST)
                        .anyMatch(lines.get(0).first().text()::startsWith)) {
            return Optional.of(Sheet.Role.IGNORE);
        }
        Set<Field> fields =
                TableLayout.find(sheet.grid(), mapping).map(TableLayout::fields).orElse(Set.of());
        Optional<Sheet.Role> named = byName(sheet.name());
        boolean listsJobs =
                fields.contains(Field.DURATION) && (fields.contains(Field.ID) || fields.contains(Field.DUE));
        if (named.equals(Optional.of(Sheet.Role.SHIFTS)) && !listsJobs) {
            return named;
        }
        boolean mayBeTable = !listsJobs || named.isPresent();
        if (mayBeTable && ShiftTable.fits(sheet, mapping)) {
            return Optional.of(Sheet.Role.SHIFTS);
        }
        if (mayBeTable && ChangeoverTable.fits(sheet, mapping)) {
            return Optional.of(Sheet.Role.SETUPS);
        }
        boolean describesMachines = fields.contains(Field.MACHINE)
                && (fields.contains(Field.MACHINE_COUNT)
                        || fields.contains(Field.RATE)
                        || CAPABLE.matcher(sheet.name()).find())
                && Collections.disjoint(fields, Set.of(Field.DURATION, Field.QUANTITY))
                && !isRouting(sheet, mapping);
        return named.filter(role -> !listsJobs)
                .or(() -> describesMachines ? Optional.of(Sheet.Role.MACHINES) : Optional.empty());
    }
}
