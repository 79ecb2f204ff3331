package io.takt.cli.files;

import io.takt.core.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.SheetVisibility;

/** The sheets of an XLS workbook. */
final class XlsFile {
    private XlsFile() {}

    static List<Sheet> read(byte[] bytes, SheetRoles roles) throws IOException {
        try (HSSFWorkbook book = new HSSFWorkbook(new ByteArrayInputStream(bytes), false)) {
            roles.check(IntStream.range(0, book.getNumberOfSheets())
                    .mapToObj(book::getSheetName)
                    .toList());
            SheetNumbers numbers = new SheetNumbers(book.getInternalWorkbook().isUsing1904DateWindowing());
            Limits.Sheets sheets = new Limits.Sheets();
            for (int index = 0; index < book.getNumberOfSheets(); index++) {
                if (roles.wants(book.getSheetName(index), book.getSheetVisibility(index) == SheetVisibility.VISIBLE)) {
                    sheets.add(sheet(book.getSheetAt(index), numbers));
                }
            }
            return sheets.list();
        } catch (EncryptedDocumentException e) {
            throw new InvalidInputException("has a password; save it without one", e);
        }
    }

    private static Sheet sheet(HSSFSheet stored, SheetNumbers numbers) {
        Grid.Builder grid = new Grid.Builder();
        int hiddenRow = 0;
        for (Row row : stored) {
            List<Cell> cells = new ArrayList<>();
            for (var each : row) {
                Grid.put(cells, each.getColumnIndex(), cell(each, numbers));
            }
            grid.add(row.getRowNum() + 1, cells);
            hiddenRow = hiddenRow == 0 && row.getZeroHeight() && !cells.isEmpty() ? row.getRowNum() + 1 : hiddenRow;
        }
        return Sheet.of(stored.getSheetName(), grid.build(Grid.Shape.SHEET), hiddenRow);
    }

    private static Cell cell(org.apache.poi.ss.usermodel.Cell stored, SheetNumbers numbers) {
        CellType type =
                stored.getCellType() == CellType.FORMULA ? stored.getCachedFormulaResultType() : stored.getCellType();
        return switch (type) {
            case NUMERIC ->
                numbers.cell(
                        Double.toString(stored.getNumericCellValue()),
                        stored.getCellStyle().getDataFormat(),
                        stored.getCellStyle().getDataFormatString());
            case STRING -> Cell.of(stored.getStringCellValue());
            case BOOLEAN -> Cell.of(String.valueOf(stored.getBooleanCellValue()));
            case ERROR ->
                Cell.of(FormulaError.forInt(stored.getErrorCellValue()).getString());
            default -> Cell.BLANK;
        };
    }
}
