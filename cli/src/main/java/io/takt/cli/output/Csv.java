package io.takt.cli.output;

import java.util.regex.Pattern;

/** Text for CSV files. */
public final class Csv {
    /** Also after a semicolon, where a spreadsheet in a decimal-comma locale starts a new cell. */
    private static final Pattern FORMULA = Pattern.compile("(^|;)(?=[\\s\\p{Z}\"]*[=+\\-@＝＋－＠])");

    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;]|^\\s|\\s$");

    private Csv() {}

    /** In a form that no spreadsheet runs as a formula. */
    static String inert(String value) {
        return FORMULA.matcher(value).replaceAll("$1'");
    }

    /** Quoted where needed, and in a form that no spreadsheet runs as a formula. */
    public static String cell(String value) {
        String inert = inert(Terminal.safe(value));
        return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}
