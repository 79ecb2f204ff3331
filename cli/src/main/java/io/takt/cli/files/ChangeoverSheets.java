package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads all tables of changeovers. A sheet whose name holds a machine's is for that machine alone. */
final class ChangeoverSheets {
    private static final Pattern WORD = Pattern.compile("\\p{L}++|\\d++");

    /** What the name of a sheet for all machines is made of. */
    private static final Pattern GENERAL = Pattern.compile(
            "set|ups?|change|overs?|(set ?up|changeover|(um)?rue?st).*|times?|zeit(en)?|matri(x|ces)|tables?|sequence|dependent"
                    + "|default|general|shared|all|alle|others?|machines?|for|of|in|on");

    private static final Pattern UNNAMED = Pattern.compile("(?i)(sheet|table|tabelle|feuil|feuille|hoja) ?\\d++");

    private ChangeoverSheets() {}

    static List<ChangeoverTable.Entry> read(List<Sheet> sheets, Set<String> machines, Hints hints, Findings findings) {
        Map<List<String>, List<String>> byWords = sheets.isEmpty()
                ? Map.of()
                : machines.stream().sorted().collect(Collectors.groupingBy(ChangeoverSheets::words));
        Set<List<String>> forms = sheets.stream()
                .filter(sheet -> !named(sheet, byWords).isEmpty())
                .map(ChangeoverSheets::form)
                .collect(Collectors.toSet());
        List<ChangeoverTable.Entry> all = new ArrayList<>();
        for (Sheet sheet : sheets) {
            List<ChangeoverTable.Entry> entries = ChangeoverTable.read(sheet, hints, findings);
            List<String> own = named(sheet, byWords);
            if (forms.isEmpty()
                    || entries.stream().anyMatch(entry -> !entry.machine().isEmpty())
                    || (own.isEmpty() && isGeneral(sheet))) {
                all.addAll(entries);
            } else if (own.isEmpty() && forms.contains(form(sheet))) {
                findings.accept("ignored " + sheet + ", which seems to be for a machine that no job is on");
            } else if (own.isEmpty()) {
                findings.doubt(sheet
                        + " names no machine, as the other changeovers do; call it Setups if it is for all, or use "
                        + sheet.ignoring());
            } else {
                findings.accept(sheet + " gives the changeovers of " + String.join(" and ", own) + " alone");
                own.forEach(machine -> entries.forEach(entry -> all.add(entry.on(machine))));
            }
        }
        return all;
    }

    /** The longest name counts, so that "Setup Mill 2" is not for a machine called Mill. */
    private static List<String> named(Sheet sheet, Map<List<String>, List<String>> machines) {
        List<String> found = new ArrayList<>();
        List<String> words = isGeneral(sheet) ? List.of() : words(sheet.name());
        int from = 0;
        while (from < words.size()) {
            int to = words.size();
            while (to > from && !machines.containsKey(words.subList(from, to))) {
                to--;
            }
            boolean cutShort = to < words.size()
                    && Character.isDigit(words.get(to).charAt(0))
                    && !machines.containsKey(words.subList(to, to + 1));
            if (to > from && !cutShort) {
                found.addAll(machines.getOrDefault(words.subList(from, to), List.of()));
            }
            from = Math.max(to, from + 1);
        }
        return found;
    }

    /** What the names of the sheets for several machines have in common. */
    private static List<String> form(Sheet sheet) {
        return words(sheet.name()).stream().filter(GENERAL.asMatchPredicate()).toList();
    }

    private static boolean isGeneral(Sheet sheet) {
        return sheet.grid().shape() != Grid.Shape.SHEET
                || UNNAMED.matcher(sheet.name()).matches()
                || words(sheet.name().replaceAll("\\([smhd]\\)", "")).stream()
                        .allMatch(word -> GENERAL.matcher(word).matches()
                                || (word.length() > 1 && Unit.named(word).isPresent()));
    }

    private static List<String> words(String name) {
        return WORD.matcher(name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " "))
                .results()
                .map(word -> Heading.squash(word.group()).replaceFirst("^0++(?=\\d)", ""))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
