package io.takt.cli.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Aligned columns of text that is safe on a terminal. A column with no values is left out. */
public final class TextTable {
    private static final String RIGHT = ">";

    private final List<String> headings;
    private final List<List<String>> rows = new ArrayList<>();

    /** A heading that starts with {@code >} aligns its column to the right. */
    public TextTable(String... headings) {
        this.headings = List.of(headings);
    }

    public TextTable row(String... cells) {
        rows.add(Arrays.stream(cells).map(Terminal::safe).toList());
        return this;
    }

    public void print(PrintWriter out) {
        List<String> titles = headings.stream()
                .map(heading -> heading.startsWith(RIGHT) ? heading.substring(1) : heading)
                .toList();
        int[] widths = new int[titles.size()];
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                if (!row.get(column).isEmpty()) {
                    int needed = Math.max(Terminal.width(row.get(column)), Terminal.width(titles.get(column)));
                    widths[column] = Math.max(widths[column], needed);
                }
            }
        }
        StringBuilder text = new StringBuilder(line(titles, widths));
        rows.forEach(row -> text.append(line(row, widths)));
        out.print(text);
        out.flush();
    }

    private String line(List<String> cells, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < cells.size(); column++) {
            if (widths[column] > 0) {
                String cell = cells.get(column);
                String padding = " ".repeat(widths[column] - Terminal.width(cell));
                line.append("  ").append(headings.get(column).startsWith(RIGHT) ? padding + cell : cell + padding);
            }
        }
        return line.toString().stripTrailing() + System.lineSeparator();
    }
}
