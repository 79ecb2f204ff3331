package io.takt.cli.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The sheets of an XLSX workbook. */
final class XlsxFile {
    private final SheetNumbers numbers;
    private int hiddenRow;
    private boolean sawResult;
    private boolean sawEmptyResult;

    private XlsxFile(ReadableWorkbook book) {
        numbers = new SheetNumbers(book.isDate1904());
    }

    /** @param styled without styles, the parser must not be asked for number formats */
    static List<Sheet> read(byte[] bytes, boolean styled, SheetRoles roles) throws IOException {
        try (ReadableWorkbook book =
                new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(styled, true))) {
            roles.check(book.getSheets().map(stored -> stored.getName()).toList());
            Limits.Sheets sheets = new Limits.Sheets();
            for (var stored : book.getSheets().toList()) {
                if (roles.wants(stored.getName(), stored.getVisibility() == SheetVisibility.VISIBLE)) {
                    XlsxFile reader = new XlsxFile(book);
                    Grid grid = reader.grid(stored);
                    sheets.add(Sheet.of(stored.getName(), grid, reader.hiddenRow));
                }
            }
            return sheets.list();
        }
    }

    /**
     * An empty result is a blank cell if a spreadsheet worked it out. If no formula has any result, a program wrote them
     * and none was worked out: then they stay in the grid, to be refused if their column matters.
     */
    private Grid grid(org.dhatim.fastexcel.reader.Sheet sheet) throws IOException {
        Grid grid = grid(sheet, true);
        return sawEmptyResult && !sawResult ? grid(sheet, false) : grid;
    }

    private Grid grid(org.dhatim.fastexcel.reader.Sheet sheet, boolean calculated) throws IOException {
        Grid.Builder grid = new Grid.Builder();
        try (Stream<Row> rows = sheet.openStream()) {
            rows.forEach(row -> {
                List<Cell> cells = cells(row, calculated);
                grid.add(row.getRowNum(), cells);
                if (row.isHidden() && !cells.isEmpty() && hiddenRow == 0) {
                    hiddenRow = row.getRowNum();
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
            return numbers.cell(stored.getRawValue(), format == null ? 0 : format, stored.getDataFormatString());
        }
        return Cell.of(Objects.toString(stored.getValue(), Objects.toString(stored.getRawValue(), "")));
    }
}
