package io.takt.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;

/** Makes workbooks: with a real writer, or from raw XML as simple exporters do. */
final class Workbooks {
    private static final String SPREADSHEET = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private Workbooks() {}

    static byte[] written(Consumer<org.dhatim.fastexcel.Workbook> content) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (var book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
            content.accept(book);
        }
        return out.toByteArray();
    }

    /** Each sheet as "name: row|row", with commas between cells. */
    static void fill(org.dhatim.fastexcel.Workbook book, String... sheets) {
        for (String sheet : sheets) {
            String[] nameAndRows = sheet.split(": ", 2);
            Worksheet made = book.newWorksheet(nameAndRows[0]);
            String[] rows = nameAndRows[1].split("\\|");
            for (int row = 0; row < rows.length; row++) {
                row(made, row, (Object[]) rows[row].split(","));
            }
        }
    }

    static void row(Worksheet sheet, int row, Object... values) {
        for (int column = 0; column < values.length; column++) {
            if (values[column] instanceof Number number) {
                sheet.value(row, column, number);
            } else if (values[column] != null) {
                sheet.value(row, column, values[column].toString());
            }
        }
    }

    /** One sheet, with no styles and no shared strings. */
    static byte[] bare(String prolog, String rows) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setLevel(Deflater.BEST_SPEED);
            put(zip, "[Content_Types].xml", """
                    <Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
                    <Override PartName="/xl/workbook.xml"
                      ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/></Types>""");
            put(zip, "xl/workbook.xml", """
                    <workbook xmlns="%s" xmlns:r="%s"><sheets><sheet name="S" sheetId="1" r:id="a"/></sheets></workbook>""".formatted(SPREADSHEET, RELATIONS));
            put(zip, "xl/_rels/workbook.xml.rels", """
                    <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
                    <Relationship Id="a" Type="%s/worksheet" Target="worksheets/sheet1.xml"/></Relationships>""".formatted(RELATIONS));
            put(
                    zip,
                    "xl/worksheets/sheet1.xml",
                    prolog + "<worksheet xmlns=\"" + SPREADSHEET + "\"><sheetData>",
                    rows,
                    "</sheetData></worksheet>");
        }
        return out.toByteArray();
    }

    static String textRow(int row, String text) {
        return "<row r=\"%d\"><c r=\"A%d\" t=\"inlineStr\"><is><t>%s</t></is></c></row>".formatted(row, row, text);
    }

    private static void put(ZipOutputStream zip, String name, String... parts) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        for (String part : parts) {
            zip.write(part.getBytes(UTF_8));
        }
    }
}
