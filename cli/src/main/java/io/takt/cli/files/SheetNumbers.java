package io.takt.cli.files;

import io.takt.cli.files.internal.OwnTable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A workbook's numbers as cells. Those formatted as dates or times become ISO text. */
final class SheetNumbers {
    /** Quoted text, escapes, colours and locales in a number format; but [h], [m] and [s] are elapsed time. */
    private static final Pattern DECORATION =
            Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^]]*+]|general|e[+-]");

    private static final MathContext EXCEL_PRECISION = new MathContext(15);

    private static final LocalDateTime DAY_ZERO_1904 = LocalDateTime.parse("1904-01-01T00:00");
    private static final int SECONDS_PER_DAY = 86_400;
    private static final int SHORTEST_DATE = 366;
    private static final int LAST_DAY = 2_900_000;

    private final LocalDateTime dayZero;
    private final Map<Integer, Style> styles = new HashMap<>();

    private enum Style {
        NUMBER,
        DATE,
        DATE_TIME,
        TIME
    }

    SheetNumbers(boolean from1904) {
        dayZero = from1904 ? DAY_ZERO_1904 : OwnTable.DAY_ZERO;
    }

    /** @param raw the number as the workbook stores it */
    Cell cell(String raw, int formatId, @Nullable String format) {
        Style style = styles.computeIfAbsent(formatId, id -> style(id, format));
        // Short numbers, which are most, have no rounding error to take off.
        boolean exact = style == Style.NUMBER
                && raw.length() < EXCEL_PRECISION.getPrecision()
                && !raw.endsWith(".0")
                && raw.indexOf('E') < 0
                && raw.indexOf('e') < 0;
        Cell cell = exact ? Cell.number(raw.strip()) : number(Double.parseDouble(raw), style);
        if (style == Style.NUMBER && (format == null || format.equalsIgnoreCase("general"))) {
            return cell;
        }
        double value = Double.parseDouble(raw);
        boolean date = style != Style.NUMBER && value >= SHORTEST_DATE;
        double shift = date ? OwnTable.serial(dayZero) : 0;
        return cell.with(
                new Cell.Formatted(value + shift, format != null ? format : date ? "yyyy-mm-dd hh:mm" : "[h]:mm"));
    }

    private static Style style(int id, @Nullable String format) {
        // Built-in formats have fixed numbers, and a workbook need not spell them out.
        if (id == 22) {
            return Style.DATE_TIME;
        } else if ((id >= 14 && id <= 17) || (id >= 27 && id <= 31) || (id >= 50 && id <= 58)) {
            return Style.DATE;
        } else if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47) || id == 32 || id == 33) {
            return Style.TIME;
        }
        String code = DECORATION
                .matcher(format == null ? "" : format.toLowerCase(Locale.ROOT))
                .replaceAll("");
        boolean time = code.contains("h") || code.contains("s") || code.contains("[m");
        if (code.contains("d") || code.contains("y")) {
            return time ? Style.DATE_TIME : Style.DATE;
        }
        return time ? Style.TIME : Style.NUMBER;
    }

    private Cell number(double value, Style style) {
        if (style == Style.NUMBER || !(value >= 0 && value < LAST_DAY)) {
            return Cell.number(
                    Double.isFinite(value)
                            ? BigDecimal.valueOf(value)
                                    .round(EXCEL_PRECISION)
                                    .stripTrailingZeros()
                                    .toPlainString()
                            : Double.toString(value));
        }
        long millis = Math.round(value * SECONDS_PER_DAY * 1000);
        // A date shown as a time alone is still a date, and a span shown with its days is still a span.
        if (value < SHORTEST_DATE) {
            return Cell.of(String.format(
                    Locale.ROOT, "%d:%02d:%06.3f", millis / 3_600_000, millis / 60_000 % 60, millis % 60_000 / 1000.0));
        }
        LocalDateTime time = dayZero.plusSeconds(Math.round(millis / 1000.0));
        return Cell.of(
                style == Style.DATE && value % 1 == 0 ? time.toLocalDate().toString() : time.toString());
    }
}
