package io.takt.cli.files;

import java.text.Normalizer;

/**
 * One value of a file, without the padding around it.
 *
 * @param typed whether the format itself says that this is a number, so that its decimal mark is not in doubt
 */
record Cell(String text, boolean typed) {
    static final Cell BLANK = new Cell("", false);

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
        return new Cell(Normalizer.normalize(text, Normalizer.Form.NFC), false);
    }

    static Cell number(String text) {
        return new Cell(text, true);
    }

    boolean blank() {
        return text.isEmpty();
    }

    /** The text with full-width digits, subscripts and no-break spaces in their ordinary form. */
    String plain() {
        return Normalizer.normalize(text, Normalizer.Form.NFKC);
    }

    /** The text as a message shows it. */
    String quoted() {
        return '"' + (text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text) + '"';
    }

    private static boolean isPadding(char character) {
        return character <= ' ' || Character.isSpaceChar(character) || character == 0xFEFF || character == 0x200B;
    }
}
