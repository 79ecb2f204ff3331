package io.takt.cli.files;

import io.takt.core.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The sheet of an XLSX workbook that holds the jobs. Numbers formatted as dates or times become ISO text. */
final class Workbook {
    /** Quoted text, escapes, colours and locales in a number format; but [h], [m] and [s] are elapsed time. */
    private static final Pattern DECORATION =
            Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^]]*+]|general|e[+-]");

    private static final MathContext EXCEL_PRECISION = new MathContext(15);
    private static final LocalDateTime DAY_ZERO = LocalDateTime.parse("1899-12-30T00:00");
    private static final LocalDateTime DAY_ZERO_1904 = LocalDateTime.parse("1904-01-01T00:00");
    private static final int SECONDS_PER_DAY = 86_400;
    private static final int LAST_DAY = 2_900_000;

    private final ReadableWorkbook book;
    private final Map<Integer, Style> styles = new HashMap<>();
    private final Map<String, Integer> hiddenRows = new HashMap<>();
    private boolean sawResult;
    private boolean sawEmptyResult;

    private enum Style {
        NUMBER,
        DATE,
        DATE_TIME,
        TIME
    }

    private Workbook(ReadableWorkbook book) {
        this.book = book;
    }

    static Grid read(byte[] bytes, Hints hints, Consumer<String> warnings) {
        try {
            boolean styled = WorkbookGuard.check(bytes);
            try (ReadableWorkbook book =
                    new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(styled, true))) {
                return new Workbook(book).choose(hints, warnings);
            }
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InvalidInputException("is damaged, or not an XLSX workbook; open it and save it again", e);
        }
    }

    private Grid choose(Hints hints, Consumer<String> warnings) throws IOException {
        List<Sheet> candidates = book.getSheets()
                .filter(sheet -> hints.sheet()
                        .map(sheet.getName()::equalsIgnoreCase)
                        .orElse(sheet.getVisibility() == SheetVisibility.VISIBLE))
                .toList();
        if (candidates.isEmpty()) {
            throw new InvalidInputException("has no sheet named "
                    + hints.sheet().orElse("or shown") + "; its sheets are "
                    + String.join(", ", book.getSheets().map(Sheet::getName).toList()));
        }
        Map<String, Grid> withJobs = new LinkedHashMap<>();
        for (Sheet sheet : candidates) {
            Grid grid = grid(sheet);
            if (Layout.find(grid, hints.mapping()).isPresent()) {
                withJobs.put(sheet.getName(), grid);
            }
            if (withJobs.size() > 1) {
                throw new InvalidInputException("sheets " + String.join(" and ", withJobs.keySet())
                        + " both hold jobs; choose one with --sheet NAME");
            }
        }
        for (Map.Entry<String, Grid> chosen : withJobs.entrySet()) {
            if (hiddenRows.containsKey(chosen.getKey())) {
                warnings.accept("hidden or filtered rows are read too, such as row " + hiddenRows.get(chosen.getKey()));
            }
        }
        return withJobs.isEmpty()
                ? grid(candidates.get(0))
                : withJobs.values().iterator().next();
    }

    /**
     * An empty result is a blank cell if a spreadsheet worked it out. If no formula has any result, a program wrote them
     * and none was worked out: then they stay in the grid, to be refused if their column matters.
     */
    private Grid grid(Sheet sheet) throws IOException {
        Grid grid = grid(sheet, true);
        return sawEmptyResult && !sawResult ? grid(sheet, false) : grid;
    }

    private Grid grid(Sheet sheet, boolean calculated) throws IOException {
        Grid.Builder grid = new Grid.Builder();
        try (Stream<Row> rows = sheet.openStream()) {
            rows.forEach(row -> {
                List<Cell> cells = cells(row, calculated);
                grid.add(row.getRowNum(), cells);
                if (row.isHidden() && !cells.isEmpty()) {
                    hiddenRows.putIfAbsent(sheet.getName(), row.getRowNum());
                }
            });
        }
        return grid.build(Grid.Shape.SHEET);
    }

    private List<Cell> cells(Row row, boolean calculated) {
        List<Cell> cells = new ArrayList<>();
        for (org.dhatim.fastexcel.reader.Cell stored : row) {
            cells.add(stored == null ? Cell.BLANK : cell(stored, calculated));
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).blank()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private Cell cell(org.dhatim.fastexcel.reader.Cell stored, boolean calculated) {
        if (stored.getType() == CellType.FORMULA) {
            boolean empty = stored.getRawValue() == null || stored.getRawValue().isEmpty();
            sawResult |= !empty;
            sawEmptyResult |= empty;
            if (empty) {
                return calculated ? Cell.BLANK : Cell.of("=" + stored.getFormula());
            }
        }
        if (stored.getValue() instanceof BigDecimal) {
            Integer format = stored.getDataFormatId();
            Style style = format == null
                    ? Style.NUMBER
                    : styles.computeIfAbsent(format, id -> style(id, stored.getDataFormatString()));
            // Short numbers, which are most, have no rounding error to take off.
            String raw = stored.getRawValue();
            boolean exact = style == Style.NUMBER
                    && raw.length() < EXCEL_PRECISION.getPrecision()
                    && !raw.endsWith(".0")
                    && raw.indexOf('E') < 0
                    && raw.indexOf('e') < 0;
            return exact ? Cell.number(raw.strip()) : number(Double.parseDouble(raw), style);
        }
        return Cell.of(Objects.toString(stored.getValue(), Objects.toString(stored.getRawValue(), "")));
    }

    private static Style style(int id, String format) {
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
        if (value < 366) {
            return Cell.of(String.format(
                    Locale.ROOT, "%d:%02d:%06.3f", millis / 3_600_000, millis / 60_000 % 60, millis % 60_000 / 1000.0));
        }
        LocalDateTime time = (book.isDate1904() ? DAY_ZERO_1904 : DAY_ZERO).plusSeconds(Math.round(millis / 1000.0));
        return Cell.of(
                style == Style.DATE && value % 1 == 0 ? time.toLocalDate().toString() : time.toString());
    }
}
