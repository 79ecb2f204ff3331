package io.takt.cli.files;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.takt.cli.files.internal.Findings;
import io.takt.core.InvalidInputException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads shifts, breaks and outages from rows of a start and an end, into the JSON of calendars. */
final class ShiftTable {
    private static final Pattern START =
            Pattern.compile("(shift )?(start|begin|from|von|beginn|anfang|work from)( ?(time|date|at))?");
    private static final Pattern END =
            Pattern.compile("(shift )?(end|ende|finish|stop|to|until|bis|work to)( ?(time|date|at))?");
    private static final Pattern DATE = Pattern.compile("(holiday )?(date|datum)");
    private static final Pattern DAYS =
            Pattern.compile("(week ?|work(ing)? ?)?days?( of( the)? week| name)?|(wochen|arbeits)?tage?");
    private static final Pattern KIND =
            Pattern.compile("type|kind|art|typ|(shift )?name|shift|schicht|reason|description");
    private static final Pattern BREAK = Pattern.compile("(?i)break(?!down)|pause|lunch");
    private static final Pattern OUTAGE =
            Pattern.compile("(?i)outage|holiday|down|maintenance|closed|feiertag|wartung");
    private static final Pattern TELLING = Pattern.compile(
            "break|pause|date|datum|capacity|valid|available|day|hours|duration|active|enabled|working$|^(mon|tue|wed|thu|fri|sat|sun)");
    private static final List<String> DAY_NAMES = List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");

    /** A day is any start of one of its names, from two letters on. */
    private static final List<String> DAY_SPELLINGS = List.of(
            "mondays montags",
            "tuesdays dienstags",
            "wednesdays weds mittwochs",
            "thursdays donnerstags",
            "fridays freitags",
            "saturdays samstags",
            "sundays sonntags");

    private static final List<String> KINDS = List.of("shifts", "breaks", "outages");

    private final Map<String, ObjectNode> byMachine = new LinkedHashMap<>();
    private final Hints hints;

    private ShiftTable(Hints hints) {
        this.hints = hints;
    }

    /** By its headings alone, only if it names days of the week. */
    static boolean fits(Sheet sheet, Mapping mapping) {
        return SideTable.find(sheet, mapping, START, END, DAYS).isPresent();
    }

    /** A machine's calendar has the shared shifts and breaks unless it has its own, and all shared outages. */
    static List<JsonNode> read(List<Sheet> sheets, Hints hints, Findings findings) {
        ShiftTable table = new ShiftTable(hints);
        sheets.forEach(sheet -> JobFile.naming(sheet.toString(), () -> table.add(sheet, findings)));
        ObjectNode shared = table.byMachine.get("");
        table.byMachine.forEach((machine, calendar) -> {
            for (String kind : shared == null || machine.isEmpty() ? List.<String>of() : KINDS) {
                if (requireNonNull(shared).has(kind) && (kind.equals("outages") || !calendar.has(kind))) {
                    calendar.withArrayProperty(kind)
                            .addAll((ArrayNode) shared.get(kind).deepCopy());
                }
            }
        });
        return List.copyOf(table.byMachine.values());
    }

    private boolean add(Sheet sheet, Findings findings) {
        Optional<SideTable> found = SideTable.find(sheet, hints.mapping(), START, END)
                .or(() -> SideTable.find(sheet, hints.mapping(), DATE));
        Optional<Column> starts = found.flatMap(table -> table.take(START).or(() -> table.take(DATE)));
        if (found.isEmpty() || starts.isEmpty()) {
            findings.doubt(sheet + " is not a table of shifts; give it the columns days, start and end, or use "
                    + sheet.ignoring());
            return false;
        }
        SideTable table = found.get();
        Column ends = table.take(END).orElse(starts.get());
        Optional<Column> machines = table.take(
                Field.MACHINE,
                heading -> Field.MACHINE.fits(heading) || Field.ON.fits(heading) || ColumnValues.isLine(heading));
        Optional<Column> days = table.take(DAYS).or(() -> table.take(ShiftTable::holdsDays));
        List<Column> kinds = Stream.generate(() -> table.take(KIND))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
        table.accountForRest(TELLING, "give each shift, break or outage a row of its own, or use ", findings);
        Dates dates = Dates.of(Stream.concat(starts.get().filled(), ends.filled()), hints.dateOrder());
        // The rows of "Shifts and breaks" are not all breaks.
        String ownKind = Heading.squash(sheet.name()).matches("(?!(shift|schicht)(breaks|pausen)$).*(shift|schicht).*")
                ? ""
                : sheet.name();
        for (int row = 0; row < ends.size(); row++) {
            int at = row;
            String label = ownKind
                    + kinds.stream()
                            .map(column -> " " + column.cell(at).plain())
                            .collect(Collectors.joining());
            Dates.Stamp start = starts.get().read(row, cell -> stamp(cell, dates));
            Dates.Stamp end = ends.read(row, cell -> stamp(cell, dates));
            if (start.date().isPresent() && !OUTAGE.matcher(label).find()) {
                throw starts.get()
                        .refuse(
                                row,
                                "has a date, but shifts repeat each week; give days and times of day, or"
                                        + " call the row an outage in a column named type");
            }
            if (start.date().isEmpty()
                    && days.isEmpty()
                    && OUTAGE.matcher(label).find()
                    && ends.cell(row).text().matches("\\d++")) {
                throw ends.refuse(row, "is a plain number; give an outage its dates, or a daily stop its times of day");
            }
            ObjectNode period = JsonNodeFactory.instance
                    .objectNode()
                    .put("start", text(start))
                    .put("end", text(end));
            days.filter(column -> start.date().isEmpty())
                    .ifPresent(column -> column.read(at, ShiftTable::days).forEach(period.putArray("days")::add));
            String kind = start.date().isPresent()
                    ? "outages"
                    : BREAK.matcher(label).find() || OUTAGE.matcher(label).find() ? "breaks" : "shifts";
            List<String> named =
                    machines.map(column -> NameLists.of(column, at)).orElse(List.of());
            for (String machine : named.isEmpty() || named.get(0).matches("(?i)\\*|(all|alle|any)( machines)?\\.?")
                    ? List.of("")
                    : named) {
                calendar(machine).withArrayProperty(kind).add(period.deepCopy());
            }
        }
        return true;
    }

    private ObjectNode calendar(String machine) {
        return byMachine.computeIfAbsent(machine, name -> {
            ObjectNode calendar = JsonNodeFactory.instance.objectNode();
            return name.isEmpty() ? calendar : calendar.put("machine", name);
        });
    }

    /** A plain number is an hour of the day. */
    private static Dates.Stamp stamp(Cell cell, Dates dates) {
        String text = cell.text().matches("\\d\\d?") ? cell.text() + ":00" : cell.text();
        return dates.tryStamp(Cell.of(text.replaceFirst("^24:", "0:")))
                .orElseThrow(() -> Quantities.unreadable(cell, "a time of day such as 06:00, or a date"));
    }

    private static String text(Dates.Stamp stamp) {
        String time = stamp.time()
                .map(clock -> clock.truncatedTo(ChronoUnit.MINUTES).toString())
                .orElse("");
        return (stamp.date().map(LocalDate::toString).orElse("") + " " + time).strip()
                + stamp.zone().map(ZoneId::getId).orElse("");
    }

    private static boolean holdsDays(Column column) {
        try {
            column.filled().forEach(ShiftTable::days);
            return true;
        } catch (InvalidInputException e) {
            return false;
        }
    }

    private static List<String> days(Cell cell) {
        List<String> days = new ArrayList<>();
        for (String part : NameLists.of(cell)) {
            String range = Families.key(part)
                    .replaceFirst("^(weekdays|werktags)$", "mon-fri")
                    .replaceFirst("^weekends?$", "sat-sun")
                    .replaceFirst("^(daily|all|every day|täglich)$", "mon-sun")
                    .replaceAll(" *+([-–—~→]|\\.\\.++|\\b(to|thru|through|bis)\\b) *+", "-");
            for (String word : range.split("[ /&+]++", -1)) {
                String[] ends = word.split("-", 2);
                int first = day(ends[0]);
                IntStream.rangeClosed(0, Math.floorMod(day(ends[ends.length - 1]) - first, DAY_NAMES.size()))
                        .forEach(step -> days.add(DAY_NAMES.get((first + step) % DAY_NAMES.size())));
            }
        }
        return days;
    }

    private static int day(String name) {
        String start = " " + name.replaceFirst("\\.$", "");
        return IntStream.range(0, DAY_SPELLINGS.size())
                .filter(day -> start.length() > 2 && (" " + DAY_SPELLINGS.get(day)).contains(start))
                .findFirst()
                .orElseThrow(() -> Quantities.unreadable(Cell.of(name), "a day such as Mon, or days such as Mon-Fri"));
    }
}
