package io.takt.cli.files;

import io.takt.core.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a list of names from one cell: {@code M1, M2}, {@code [4, 5]}, {@code [4 5]} or {@code L1|L2}. */
final class NameLists {
    private static final Pattern BRACKETED = Pattern.compile("(?s)[\\[{(]([^\\[\\]{}()]*+)[\\]})]");
    private static final Pattern SEPARATOR = Pattern.compile("[,;|\\n]| or | oder ");
    private static final Pattern QUOTES = Pattern.compile("^['\"]|['\"]$");
    private static final Pattern NUMBERED = Pattern.compile("(\\p{L}*+)[-_]?\\d++(?:(?: ++| *+/ *+)\\1[-_]?\\d++)++");

    private NameLists() {}

    /** Whether the cell is a list beyond doubt, as a name with a comma in it is not. */
    static boolean isSurely(Cell cell) {
        return !cell.parts().isEmpty()
                || (cell.text().startsWith("[")
                        && BRACKETED.matcher(cell.text()).matches());
    }

    static List<String> of(Cell cell) {
        if (!cell.parts().isEmpty()) {
            return List.copyOf(cell.parts().keySet());
        }
        if (cell.blank() || cell.typed()) {
            return cell.blank() ? List.of() : List.of(cell.text());
        }
        if (cell.text().equals("[...]") || cell.text().equals("{...}")) {
            throw new InvalidInputException("holds lists or objects, where names must be");
        }
        String text = cell.written().strip();
        Matcher bracketed = BRACKETED.matcher(text);
        String inner = bracketed.matches() ? bracketed.group(1).strip() : text;
        boolean spaced = NUMBERED.matcher(inner).matches()
                || (bracketed.matches() && inner.matches("'[^' ]++'( ++'[^' ]++')++"));
        List<String> names = (spaced ? Arrays.stream(inner.split("[ /]++")) : SEPARATOR.splitAsStream(inner))
                .map(name ->
                        Cell.of(QUOTES.matcher(name.strip()).replaceAll("")).name())
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        if (names.stream().anyMatch(name -> name.length() > Limits.VALUE_LENGTH)) {
            throw new InvalidInputException(cell.quoted() + " is longer than " + Limits.VALUE_LENGTH + " characters");
        }
        return names;
    }

    static List<String> of(Column column, int job) {
        return JobFile.naming(() -> column.place(job), () -> of(column.cell(job)));
    }
}
