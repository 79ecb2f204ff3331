package io.takt.cli.files;

import static io.takt.cli.files.Workbooks.row;
import static io.takt.cli.files.Workbooks.textRow;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HexFormat;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
    @Test
    void findsTheTableAmongSheetsTitlesAndTotals() throws IOException {
        Reading reading = new Reading(Workbooks.written(book -> {
            row(book.newWorksheet("Read me"), 0, "Ask the planning office");
            Worksheet sheet = book.newWorksheet("Queue");
            row(sheet, 0, "Week 9");
            row(sheet, 2, null, "Order", "Run time [h]", "Due [h]");
            row(sheet, 3, null, 1001, 1.125, 0.1 + 0.2);
            row(sheet, 4, null, 1002, "2,5", 9);
            row(sheet, 5, null, "Total", 3.625);
            sheet.hideRow(4);
        }));
        assertThat(reading.jobs()).isEqualTo("1001 p1.125 d0.3 w1, 1002 p2.5 d9 w1");
        assertThat(String.join("\n", reading.warnings)).contains("hidden or filtered rows", "row 5", "skipped row 6");
    }

    @Test
    void readsCellsFormattedAsDatesAndDurations() throws IOException {
        Reading reading = new Reading(Workbooks.written(book -> {
            Worksheet sheet = book.newWorksheet("Queue");
            row(sheet, 0, "duration", "release", "due", "weight");
            row(sheet, 1, 26.5 / 24, null, null, 2);
            sheet.style(1, 0).format("[h]:mm").set();
            sheet.value(1, 1, LocalDateTime.parse("2031-03-04T08:10"));
            sheet.style(1, 1).format("dd/mm/yyyy hh:mm").set();
            sheet.value(1, 2, LocalDate.parse("2031-03-05"));
            sheet.style(1, 2).format("[$-409]d-mmm-yy;@").set();
            sheet.style(1, 3).format("[Red]0.0 \"dollars\"").set();
        }));
        assertThat(reading.jobs()).isEqualTo("1 p1590 d2390 w2");
    }

    @Test
    void asksWhichSheetWhenTwoHoldJobs() throws IOException {
        Reading reading = new Reading(Workbooks.written(book -> {
            for (int week = 1; week <= 2; week++) {
                Worksheet sheet = book.newWorksheet("Week " + week);
                row(sheet, 0, "duration");
                row(sheet, 1, week);
            }
        }));
        assertThat(reading.refusal()).contains("Week 1 and Week 2", "--sheet");
        reading.sheet = "week 2";
        assertThat(reading.jobs()).isEqualTo("1 p2 c1");
        reading.sheet = "Week 3";
        assertThat(reading.refusal()).contains("its sheets are Week 1, Week 2");
    }

    @Test
    void readsTenThousandRows() throws IOException {
        Problem problem = new Reading(Workbooks.written(book -> {
                    Worksheet sheet = book.newWorksheet("Queue");
                    row(sheet, 0, "id", "duration");
                    for (int job = 1; job <= 10_000; job++) {
                        row(sheet, job, "J" + job, job);
                    }
                }))
                .problem();
        assertThat(problem.listed().size()).isEqualTo(10_000);
        assertThat(problem.listed().horizon()).isEqualTo(50_005_000);
    }

    @Test
    void takesTheSavedResultOfAFormulaAndRefusesOneWithout() throws IOException {
        assertThat(durationCell("<c r=\"A2\"><f>2*3</f><v>6</v></c>").jobs()).isEqualTo("1 p6 c1");
        assertThat(durationCell("<c r=\"A2\"><f>2*3</f></c>").refusal()).contains("row 2", "no saved result");
        assertThat(durationCell("<c r=\"A2\"><f>2*3</f><v></v></c>").refusal()).contains("row 2", "no saved result");
        assertThat(durationCell("<c r=\"A2\" t=\"e\"><v>#DIV/0!</v></c>").refusal())
                .contains("row 2", "#DIV/0!");
    }

    @Test
    void takesAFormulaWhoseResultIsEmptyTextAsBlank() throws IOException {
        String blank = "<row r=\"3\"><c r=\"A3\" t=\"str\"><f>T(1)</f><v></v></c></row>";
        assertThat(new Reading(Workbooks.bare(
                                "",
                                textRow(1, "duration") + "<row r=\"2\"><c r=\"A2\"><f>2*3</f><v>6</v></c></row>"
                                        + blank))
                        .jobs())
                .isEqualTo("1 p6 c1");
    }

    @Test
    void readsCellsThatHaveNoAddress() throws IOException {
        byte[] book = Workbooks.bare("", textRow(1, "duration") + "<row><c><v>6</v></c></row>");
        assertThat(new Reading(book).jobs()).isEqualTo("1 p6 c1");
    }

    @Test
    void neverReadsAFileThatAWorkbookPointsAt(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "private");
        String prolog = "<!DOCTYPE x [<!ENTITY other SYSTEM \"" + other.toUri() + "\">]>";
        byte[] book = Workbooks.bare(prolog, textRow(1, "duration") + textRow(2, "&other;"));
        assertThat(new Reading(book).refusal()).doesNotContain("private");
    }

    @Test
    void refusesWhatIsNotAWholeWorkbook() throws IOException {
        byte[] whole = Workbooks.bare("", textRow(1, "duration"));
        assertThat(new Reading(Arrays.copyOf(whole, whole.length / 2)).refusal())
                .contains("is damaged");
        assertThat(new Reading(HexFormat.of().parseHex("d0cf11e0a1b11ae1")).refusal())
                .contains("is damaged");
    }

    private static Reading durationCell(String xml) throws IOException {
        return new Reading(Workbooks.bare("", textRow(1, "duration") + "<row r=\"2\">" + xml + "</row>"));
    }
}
