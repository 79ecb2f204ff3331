package io.takt.cli.files.internal;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntBiFunction;

/**
 * The user's own file, as the plan goes back into it.
 *
 * @param jobsPage the index of the page that holds the jobs
 * @param headingRow the index of its row of headings
 * @param turned whether that page is to be written with its rows as columns
 * @param rows gives the index of a job's row on that page, by its id and machine
 */
public record OwnTable(
        List<Page> pages,
        int jobsPage,
        int headingRow,
        boolean turned,
        ToIntBiFunction<String, String> rows,
        Spelling spelling) {
    /** The title of each sheet that Takt adds begins with one of these. */
    public static final String LATE_ORDERS = "Takt late orders";

    public static final String WORK_LIST = "Takt work list of ";

    /** The day from which a workbook counts. */
    public static final LocalDateTime DAY_ZERO = LocalDateTime.parse("1899-12-30T00:00");

    /** The number by which a workbook means a time. */
    public static double serial(LocalDateTime time) {
        return (double) ChronoUnit.MILLIS.between(DAY_ZERO, time)
                / Duration.ofDays(1).toMillis();
    }

    public record Page(String name, List<Line> lines) {}

    /** A row, numbered from 1, with gaps where the file has empty ones. */
    public record Line(int number, List<Value> values) {}

    /**
     * A cell.
     *
     * @param text as a text file has it
     * @param number as a workbook has it; NaN for text
     * @param format that of a workbook's number; empty for none
     */
    public record Value(String text, double number, String format) {
        public static final Value BLANK = of("");

        public static Value of(String text) {
            return new Value(text, Double.NaN, "");
        }

        public boolean isNumber() {
            return !Double.isNaN(number);
        }
    }

    /**
     * How the file writes things.
     *
     * @param dates a pattern for {@link java.time.format.DateTimeFormatter}
     * @param dateFormat the same for a workbook
     * @param unit of the file's axis of time; empty if it has none
     */
    public record Spelling(
            char separator, char decimalMark, String dates, Locale locale, String dateFormat, String unit) {}
}
