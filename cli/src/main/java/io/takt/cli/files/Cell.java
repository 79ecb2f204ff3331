package io.takt.cli.files;

import java.text.Normalizer;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One value of a file, without the padding around it.
 *
 * @param typed whether the format itself says that this is a number, so that its decimal mark is not in doubt
 * @param detail what the file holds beyond the text
 */
record Cell(String text, boolean typed, @Nullable Detail detail) {
    static final Cell BLANK = new Cell("", false, null);

    /** What fixed-width exports, DOS, joined files and web pages leave around values. */
    private static final String INVISIBLE = "\0\032\uFEFF\u200B";

    private static final Pattern LINE_BREAKS = Pattern.compile("[\\t\\r\\n\\u00A0]++");
    private static final Pattern NOTHING = Pattern.compile("(?i)[-–0.,:]++|none|n/?a|nan|null|no|false|\\[ *+]");
    private static final Pattern YES = Pattern.compile("(?i)true|yes|y|x|1|ja|wahr");
    private static final Pattern NO = Pattern.compile("(?i)n|nein|falsch");
    private static final int QUOTED_LENGTH = 40;

    /** Most cells have none. */
    sealed interface Detail {}

    /** The whole text, where that was cut or tidied. */
    record Whole(String text) implements Detail {}

    /** A workbook's number with its format, which may make it a date. */
    record Formatted(double number, String format) implements Detail {}

    /** A JSON list of names, whose values are blank, or a map from name to value. */
    record Parts(Map<String, Cell> byName) implements Detail {}

    static Cell of(String raw) {
        int from = 0;
        int to = raw.length();
        while (from < to && isPadding(raw.charAt(from))) {
            from++;
        }
        while (to > from && isPadding(raw.charAt(to - 1))) {
            to--;
        }
        if (from == to) {
            return BLANK;
        }
        // Nothing reads an overlong value but to refuse it, so its start is enough.
        String text = raw.substring(from, Math.min(to, from + 2 * Limits.VALUE_LENGTH));
        String tidy = normalised(text, Normalizer.Form.NFC);
        return new Cell(tidy, false, tidy.equals(raw) ? null : new Whole(raw));
    }

    static Cell number(String text) {
        return new Cell(text, true, null);
    }

    Cell with(Detail more) {
        return new Cell(text, typed, more);
    }

    /** Empty unless this is a JSON list or map. */
    Map<String, Cell> parts() {
        return detail instanceof Parts parts ? parts.byName() : Map.of();
    }

    /** All that the file has here. */
    String written() {
        if (detail instanceof Parts) {
            return parts().entrySet().stream()
                    .map(part -> part.getKey()
                            + (part.getValue().blank()
                                    ? ""
                                    : ": " + part.getValue().text()))
                    .collect(Collectors.joining(", "));
        }
        return detail instanceof Whole whole ? whole.text() : text;
    }

    /** Whether it is blank, or one of the ways to say that there is nothing. */
    boolean saysNothing() {
        return blank() || NOTHING.matcher(text).matches();
    }

    boolean saysYes() {
        return YES.matcher(text).matches();
    }

    boolean saysNo() {
        return saysNothing() || NO.matcher(text).matches();
    }

    boolean hasDigits() {
        return text.chars().anyMatch(Character::isDigit);
    }

    boolean blank() {
        return text.isEmpty();
    }

    /** The text with full-width digits, subscripts and no-break spaces in their ordinary form. */
    String plain() {
        return normalised(text, Normalizer.Form.NFKC);
    }

    /** The text as an id. A name that wraps in its cell is still one name, and an event may not hold a line break. */
    String name() {
        return text.chars().allMatch(c -> c >= ' ' && c < 0x7F)
                ? text
                : LINE_BREAKS.matcher(text).replaceAll(" ");
    }

    /** The text as a message shows it. */
    String quoted() {
        return '"' + (text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text) + '"';
    }

    /** Most files are ASCII throughout, and need not wait for the normaliser's tables. */
    static String normalised(String text, Normalizer.Form form) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0x7F) {
                return Normalizer.normalize(text, form);
            }
        }
        return text;
    }

    private static boolean isPadding(char character) {
        return Character.isWhitespace(character)
                || Character.isSpaceChar(character)
                || INVISIBLE.indexOf(character) >= 0;
    }
}
