package io.takt.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSlot;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.Test;

class SheetsTest {
    private static final String ODS_START = """
            <o:document-content xmlns:o="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
              xmlns:t="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
              xmlns:x="urn:oasis:names:tc:opendocument:xmlns:text:1.0"><o:body><o:spreadsheet><t:table t:name="Jobs">""";

    @Test
    void readsJobsOrdersChangeoversMachinesAndShiftsFromTheirSheets() throws IOException {
        Reading reading = book(
                "Notes: Ask the office",
                "Orders: Order,Colour,Release,Due|W,dark,2031-03-03 06:00,2031-03-03 09:00|V,light,2031-03-03 06:00,2031-03-04 06:00",
                "Operations: Order,Step,Work centre,Duration (h)|W,10,Saw,1|W,20,Paint,2|V,10,Paint,3",
                "Machines: Work centre,Count|Saw,2|Paint,1",
                "Setup times (min): From,dark,light|dark,0,60|light,10,0",
                "Shifts: Machine,Days,Start,End,Type|,Mon-Fri,06:00,14:00,|Saw,,06:30,07:00,break");

        assertThat(reading.steps())
                .isEqualTo("W-10 @Saw 1:60,Saw 2:60; W-20 @Paint:120 d180 w1 <W-10; V-10 @Paint:180 d1440 w1");
        assertThat(ShopSchedule.of(reading.shop(), Map.of("Saw 2", List.of("W-10"), "Paint", List.of("W-20", "V-10")))
                        .slots())
                .extracting(ShopSlot::end)
                .containsExactly(90.0, 210.0, 450.0);
        assertThat(String.join("\n", reading.warnings)).contains("ignored sheet Notes", "joined sheet Orders");
    }

    @Test
    void namesEverySheetThatMattersAndCannotBeRead() throws IOException {
        Reading reading =
                book("Jobs: job,p|A,4", "Constraints: A before B", "Changeovers: ask Ann", "Dates: Code,Due|Z,5");

        assertThat(reading.refusal()).contains("3 things", "Constraints=ignore", "Changeovers=ignore", "Dates=ignore");

        reading = book("Jobs: job,p|A,4", "Constraints: A before B");
        reading.sheet = "constraints=ignore";
        assertThat(reading.jobs()).isEqualTo("A p4 c1");
    }

    @Test
    void readsXls() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            book.createSheet("Old").createRow(0).createCell(0).setCellValue("duration");
            var sheet = book.createSheet("Jobs");
            book.setSheetHidden(0, true);
            List<String> headings = List.of("job", "duration (h)", "due");
            var header = sheet.createRow(1);
            IntStream.range(0, 3).forEach(at -> header.createCell(at + 1).setCellValue(headings.get(at)));
            var row = sheet.createRow(2);
            row.createCell(1).setCellValue(1001);
            row.createCell(2).setCellFormula("0.1+0.2");
            row.createCell(3).setCellValue(LocalDateTime.parse("2031-03-03T09:30"));
            var style = book.createCellStyle();
            style.setDataFormat((short) 22);
            row.getCell(3).setCellStyle(style);
            book.getCreationHelper().createFormulaEvaluator().evaluateAll();
            book.write(out);
        }

        assertThat(new Reading(out.toByteArray()).jobs()).isEqualTo("1001 p18 d120 w1");
    }

    @Test
    void readsOdsWithoutSpellingOutItsEmptyCells() throws IOException {
        String rest = "<t:table-cell t:number-columns-repeated='16000'/></t:table-row>";
        Reading reading = ods("<t:table-row>" + text("job") + text("duration") + text("due") + rest
                + "<t:table-row><t:table-cell><o:annotation><x:p>ask</x:p></o:annotation><x:p>A<x:s/>1</x:p></t:table-cell>"
                + "<t:table-cell o:value-type='time' o:time-value='PT26H30M00S'/>"
                + "<t:table-cell o:value-type='date' o:date-value='2031-03-03T09:30:00'/>" + rest
                + "<t:table-row t:number-rows-repeated='1048000'>" + rest);

        assertThat(reading.jobs()).isEqualTo("A 1 p1590 d120 w1");
    }

    @Test
    void refusesOdsThatRepeatsItsWayPastTheLimits() throws IOException {
        String cell = "<t:table-cell o:value-type='float' o:value='1' t:number-columns-repeated='%d'/>";

        assertThat(ods("<t:table-row t:number-rows-repeated='999999999'>" + cell.formatted(9000) + "</t:table-row>")
                        .refusal())
                .contains("2,000,000 cells");
        assertThat(ods("<t:table-row>" + cell.formatted(999_999_999) + "</t:table-row>")
                        .refusal())
                .contains("16,384 columns");
    }

    /** Each sheet as "name: row|row". */
    private static Reading book(String... sheets) throws IOException {
        return new Reading(Workbooks.written(book -> Workbooks.fill(book, sheets)));
    }

    private static String text(String value) {
        return "<t:table-cell o:value-type='string'><x:p>" + value + "</x:p></t:table-cell>";
    }

    private static Reading ods(String rows) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.putNextEntry(new ZipEntry("content.xml"));
            zip.write((ODS_START + rows + "</t:table></o:spreadsheet></o:body></o:document-content>").getBytes(UTF_8));
        }
        return new Reading(out.toByteArray());
    }
}
