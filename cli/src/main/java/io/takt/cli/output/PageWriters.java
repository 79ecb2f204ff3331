package io.takt.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.takt.cli.files.internal.OwnTable.Line;
import io.takt.cli.files.internal.OwnTable.Page;
import io.takt.cli.files.internal.OwnTable.Value;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes pages as CSV or XLSX. Text stays text in both. */
final class PageWriters {
    /** A sign does not make these a formula. */
    private static final Pattern HARMLESS = Pattern.compile("[-+]++|[-+]?[\\d.,]++");

    private static final Pattern NOT_IN_NAMES = Pattern.compile("[\\\\/?*\\[\\]:\\p{Cc}]|^'|'$");
    private static final int LONGEST_NAME = 31;
    private static final int LONGEST_TEXT = 32_767;
    private static final int WIDEST_COLUMN = 40;
    private static final int ROWS_AT_ONCE = 1000;

    private PageWriters() {}

    /** In UTF-8, with the mark that a spreadsheet needs only if there is more than ASCII. */
    static void csv(Page page, char separator, OutputStream out) throws IOException {
        Writer text = new OutputStreamWriter(out, UTF_8);
        if (page.lines().stream()
                .flatMap(line -> line.values().stream())
                .anyMatch(value -> value.text().chars().anyMatch(c -> c > 0x7F))) {
            text.write('\uFEFF');
        }
        int number = 0;
        for (Line line : page.lines()) {
            text.write(System.lineSeparator().repeat(Math.max(0, line.number() - number - 1)));
            text.write(line.values().stream()
                    .map(value -> cell(value, separator))
                    .collect(Collectors.joining(String.valueOf(separator))));
            text.write(System.lineSeparator());
            number = line.number();
        }
        text.flush();
    }

    static void workbook(List<Page> pages, OutputStream out) throws IOException {
        Workbook book = new Workbook(out, "Takt", null);
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Page page : pages) {
            String name = name(page.name(), "");
            for (int copy = 2; !names.add(name); copy++) {
                name = name(page.name(), " (" + copy + ")");
            }
            sheet(page, book.newWorksheet(name));
        }
        book.finish();
    }

    private static String cell(Value value, char separator) {
        String text =
                value.isNumber() || HARMLESS.matcher(value.text()).matches() ? value.text() : Csv.inert(value.text());
        boolean quoted = text.chars().anyMatch(c -> c == separator || c == '"' || c == ';' || c == '\n' || c == '\r')
                || !text.equals(text.strip());
        return quoted ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    private static String name(String wanted, String suffix) {
        int[] start = wanted.codePoints().limit(LONGEST_NAME).toArray();
        int length = start.length;
        while (new String(start, 0, length).length() + suffix.length() > LONGEST_NAME) {
            length--;
        }
        return NOT_IN_NAMES.matcher(new String(start, 0, length)).replaceAll("_") + suffix;
    }

    /** Rows leave memory as they are written, so the widths come first. */
    private static void sheet(Page page, Worksheet sheet) throws IOException {
        Map<Integer, Integer> widths = new HashMap<>();
        page.lines().stream()
                .limit(ROWS_AT_ONCE)
                .filter(line -> line.values().size() > 1)
                .forEach(line -> IntStream.range(0, line.values().size())
                        .forEach(column -> widths.merge(
                                column, line.values().get(column).text().length(), Math::max)));
        widths.forEach((column, width) -> sheet.width(column, Math.min(WIDEST_COLUMN, width + 3)));
        int count = 0;
        for (Line line : page.lines()) {
            for (int column = 0; column < line.values().size(); column++) {
                Value value = line.values().get(column);
                if (value.isNumber()) {
                    sheet.value(line.number() - 1, column, new BigDecimal(Numbers.exact(value.number())));
                } else if (!value.text().isEmpty()) {
                    sheet.value(
                            line.number() - 1,
                            column,
                            value.text()
                                    .substring(
                                            0,
                                            Math.min(LONGEST_TEXT, value.text().length())));
                }
                if (!value.format().isEmpty()) {
                    sheet.style(line.number() - 1, column)
                            .format(value.format())
                            .set();
                }
            }
            if (++count % ROWS_AT_ONCE == 0) {
                sheet.flush();
            }
        }
        sheet.finish();
    }
}
