package io.takt.cli.output;

import java.util.regex.Pattern;

/** Keeps users' text from acting on a terminal. */
public final class Terminal {
    /** Controls, line and paragraph separators, and the marks that reverse the direction of text. */
    private static final Pattern ACTIVE = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");

    private Terminal() {}

    /** The text on one line, with each control character written as its escape. */
    public static String safe(String text) {
        return ACTIVE.matcher(text)
                .replaceAll(match -> "\\\\u%04x".formatted((int) match.group().charAt(0)));
    }

    /** The columns that text takes: two for East Asian characters and emoji, none for combining marks. */
    static int width(String text) {
        return text.codePoints().map(Terminal::width).sum();
    }

    private static int width(int character) {
        int type = Character.getType(character);
        if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
            return 0;
        }
        boolean wide = (character >= 0x2E80 && character <= 0xD7A3)
                || (character >= 0xFF01 && character <= 0xFF60)
                || (character >= 0x1F300 && character <= 0x3FFFD);
        return wide ? 2 : 1;
    }
}
