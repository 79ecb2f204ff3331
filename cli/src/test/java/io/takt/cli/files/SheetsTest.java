package io.takt.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.calendar.WorkCalendar;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSlot;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
    void givesEachOrderTheRoutingOfItsProduct() throws IOException {
        String routings =
                "Routings: Product,Step,Machine,Minutes per unit|x,10,Saw,2|x,20,Mill,3|y,10,Mill,4|z,10,Saw,9";
        assertThat(book("Orders: Order,Product,Qty,Due (min)|A,x,10,50|B,x,20,90|C,y,5,70", routings)
                        .steps())
                .isEqualTo(
                        "A-10 @Saw:20; A-20 @Mill:30 d50 w1 <A-10; B-10 @Saw:40; B-20 @Mill:60 d90 w1 <B-10; C-10 @Mill:20 d70 w1");
        assertThat(book("Orders: Order,Product,Qty|A,y,1|A,z,1", routings).steps())
                .isEqualTo("A/1 @Mill:4 c1; A/2 @Saw:9 c1");
        assertThat(book("Orders: Order,Product,Qty|A,x,1|B,w,1", routings).refusal())
                .contains("sheet Orders: row 3, column Product: \"w\" has no times");
        assertThat(book("Orders: Order,Product,Qty|A,x,1|B,y,many", routings).refusal())
                .contains("sheet Orders, row 3, column Qty");
        assertThat(book(
                                "Orders: Order,Product,Qty|A,x,60",
                                "Routings: Product,Step,Machine,Units per hour|x,1,Saw,30|x,2,Mill,20")
                        .steps())
                .isEqualTo("A-1 @Saw:2; A-2 @Mill:3 c1 <A-1");
        assertThat(book("Orders: Order,Product,Qty|A,x,10", "Times: Product,Duration|x,2")
                        .refusal())
                .contains("Duration=time_per_piece");
        assertThat(Reading.of("""
                {'orders': [{'id': 'A', 'product': 'x', 'quantity': 5}],
                 'products': [{'id': 'x', 'routing': [{'machine': 'Saw', 'time_per_unit': 3}, {'machine': 'Mill', 'time_per_unit': 4}]}]}""").steps()).isEqualTo("A-1 @Saw:15; A-2 @Mill:20 c1 <A-1");
    }

    @Test
    void followsTimesToTheirOperationsAndThoseToTheirOrders() throws IOException {
        assertThat(book(
                                "Jobs: job_id,due|J,9",
                                "Operations: job_id,op_id,op_seq|J,a,1|J,b,2",
                                "Times: op_id,machine,duration|a,Saw,1|a,Mill,2|b,Mill,3")
                        .steps())
                .isEqualTo("J-1 @Mill:2,Saw:1; J-2 @Mill:3 d9 w1 <J-1");
    }

    @Test
    void takesMachinesSetupsAndStatusFromOtherSheets() throws IOException {
        String jobs = "Jobs: Order,Product,p|A,x,1|B,y,2";
        assertThat(book(jobs, "Products: Product,Machine,Setup|x,Saw,30|y,Mill,20")
                        .steps())
                .isEqualTo("A @Saw:31 c1; B @Mill:22 c1");
        assertThat(book(jobs, "Products: Product,Weight|x,12.5|y,3").refusal()).contains("looks like a mass");
        assertThat(book(jobs, "Last week: Order,Machine,Start,End|A,Saw,0,1|B,Mill,0,2")
                        .steps())
                .isEqualTo("A p1 c1; B p2 c1");
        assertThat(book(jobs, "Eligibility: Product,Machine|x,Saw|x,Mill|y,Mill")
                        .steps())
                .isEqualTo("A @Mill:1,Saw:1 c1; B @Mill:2 c1");
        assertThat(book(jobs, "Orders: Order,Status|A,Cancelled|B,Open", "Staff: Name,Machine|Operator 1,Saw")
                        .steps())
                .isEqualTo("B p2 c1");
    }

    @Test
    void readsASheetOfChangeoversForEachMachine() throws IOException {
        Reading reading = book(
                "Jobs: Job,Machines,Colour,p|A,Mill;Mill 2;Saw;Kiln,x,1|B,Mill;Mill 2;Saw;Kiln,y,1",
                "Setup Mill: From,x,y|x,0,5|y,1,0",
                "mill_2: From,To,Time|x,y,7",
                "Changeovers (Saw): From,x,y|x,0,9|y,1,0",
                "Setup Mill 3: From,x,y|x,0,11|y,1,0",
                "Setup times: From,x,y|x,0,2|y,1,0");
        Shop shop = reading.shop();
        assertThat(Stream.of("Mill", "Mill 2", "Saw", "Kiln")
                        .map(machine -> ShopSchedule.of(shop, Map.of(machine, List.of("A", "B")))
                                .slots()
                                .get(1)
                                .setup()))
                .containsExactly(5.0, 7.0, 9.0, 2.0);
        assertThat(String.join("\n", reading.warnings)).contains("ignored sheet Setup Mill 3");
        assertThat(book(
                                "Jobs: Job,Machine,p|A,Saw,1|B,Saw,1",
                                "Setup Saw: From,To,Time|A,B,1",
                                "Colour changeovers: From,To,Time|A,B,2")
                        .refusal())
                .contains("sheet Colour changeovers names no machine");
    }

    @Test
    void readsOrdersFromAFileOfTheirOwnInItsOwnSpelling() {
        String steps = "Order,Minutes per unit\n0012,1.5";
        assertThat(Reading.of(steps)
                        .with(Sheet.Role.ORDERS, "Order;Qty;Weight\n;pcs;\n12;1.200;2,5")
                        .steps())
                .isEqualTo("0012 p1800 c2.5");
        assertThat(Reading.of(steps).with(Sheet.Role.ORDERS, "Order,Qty\n13,5").refusal())
                .contains("no row for Order \"0012\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Mon-Wed", "Monday..Wednesday", "Mon thru Weds", "Mo. & Di. & Mi.", "Mon~Wed"})
    void readsShiftsBesideBreaksOnDaysInAnySpelling(String days) throws IOException {
        WorkCalendar calendar = book(
                        "Jobs: job,p (h)|A,4",
                        "Shifts and breaks: Days,Start,End,Type|" + days + ",06:00,14:00,early|" + days
                                + ",10:00,10:30,break")
                .problem()
                .calendar()
                .orElseThrow();
        assertThat(calendar.shifts())
                .singleElement()
                .satisfies(shift -> assertThat(shift.days())
                        .containsExactlyInAnyOrder(DayOfWeek.MONDAY, DayOfWeek.TUESDAY, DayOfWeek.WEDNESDAY));
        assertThat(calendar.breaks()).hasSize(1);
    }

    @Test
    void refusesShiftsThatAreNotClear() throws IOException {
        assertThat(book("Jobs: job,p (h)|A,4", "Maintenance: Start,End|2,5").refusal())
                .contains("give an outage its dates");
        assertThat(book("Jobs: job,p (h)|A,4", "Downtime: Date,Hours|2031-03-04,2")
                        .refusal())
                .contains("Hours=ignore");
        assertThat(book("Jobs: job,p (h)|A,4", "Shifts: Days,Start,End|MonTueWed,06:00,14:00")
                        .refusal())
                .contains("is not a day");
        assertThat(book("Jobs: job,p (h)|A,4", "Shifts: Days,Start,End,Active|Mon,06:00,14:00,yes|Sat,06:00,14:00,no")
                        .refusal())
                .contains("Active=ignore");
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
