package io.takt.cli.files;

import java.text.Normalizer;
import java.util.regex.Pattern;

/**
 * One value of a file, without the padding around it.
 *
 * @param typed whether the format itself says that this is a number, so that its decimal mark is not in doubt
 */
record Cell(String text, boolean typed) {
    static final Cell BLANK = new Cell("", false);

    /** What fixed-width exports, DOS, joined files and web pages leave around values. */
    private static final String INVISIBLE = "\0\032\uFEFF\u200B";

    private static final Pattern LINE_BREAKS = Pattern.compile("[\\t\\r\\n\\u00A0]++");
    private static final int QUOTED_LENGTH = 40;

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
        return new Cell(normalised(text, Normalizer.Form.NFC), false);
    }

    static Cell number(String text) {
        return new Cell(text, true);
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
        return LINE_BREAKS.matcher(text).replaceAll(" ");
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
