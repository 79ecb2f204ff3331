package io.takt.cli.files;

import static io.takt.cli.Finished.takt;
import static org.assertj.core.api.Assertions.assertThat;

import io.takt.cli.Finished;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a file through the commands, and back into it. */
class RoundTripTest {
    private static final String EXPORT = """
            Woche 11

            Auftrag;Arbeitsplatz;Dauer (h);Freigabe;Liefertermin;Kunde
            000123;Säge;1,5;13.03.2031 06:00;13.03.2031 07:00;"=Nord; ""AG""
            Werk 2"
            000124;Säge;0,125;13.03.2031 06:00;14.03.2031;-
            """;

    @TempDir
    Path folder;

    @Test
    void returnsCsvInTheUsersOwnSpelling() throws IOException {
        Path plan = folder.resolve("plan.csv");

        assertThat(takt("solve", file("in.csv", EXPORT), "--output", plan).status())
                .isZero();

        assertThat(Files.readString(plan)).isEqualToNormalizingNewlines("""
                \uFEFFWoche 11

                Auftrag;Arbeitsplatz;Dauer (h);Freigabe;Liefertermin;Kunde;Takt machine;Takt start;Takt end;Takt lateness (minutes);Takt cost
                000123;Säge;1,5;13.03.2031 06:00;13.03.2031 07:00;"'=Nord; ""AG""
                Werk 2";Säge;13.03.2031 06:00:00;13.03.2031 07:30:00;30;30
                000124;Säge;0,125;13.03.2031 06:00;14.03.2031;-;Säge;13.03.2031 07:30:00;13.03.2031 07:37:30;0;0
                """);
        Path again = folder.resolve("again.csv");
        assertThat(takt("solve", plan, "--output", again).status()).isZero();
        assertThat(again).hasSameTextualContentAs(plan);
    }

    @Test
    void returnsAWorkbookWithWorkListsAndLateOrdersThatCanBePlannedAgain() throws IOException {
        Path jobs = Files.write(
                folder.resolve("in.xlsx"),
                Workbooks.written(book -> Workbooks.fill(
                        book,
                        "Jobs: Order,Step,Tool,Machine,Duration (min),Release,Due,Note|007,1,a,Saw/1,30,03/13/2031 6:00 AM,03/13/2031 6:40 AM,=1+1|007,2,a,Jobs,20,,,|8,1,b,Jobs,5,,03/14/2031 6:00 AM,",
                        "Setups: from,to,time|a,b,7")));
        Path plan = folder.resolve("plan.xlsx");

        Finished first = takt("solve", jobs, "--output", plan, "--format", "json");

        try (ReadableWorkbook book =
                new ReadableWorkbook(Files.newInputStream(plan), new ReadingOptions(true, false))) {
            assertThat(book.getSheets())
                    .extracting(sheet -> sheet.getName())
                    .containsExactly("Jobs", "Setups", "Late orders", "Saw_1", "Jobs (2)");
            var row = book.getFirstSheet().read().get(1);
            assertThat(List.of(row.getCell(0), row.getCell(7)))
                    .extracting(cell -> cell.getType() + " " + cell.getText())
                    .containsExactly("STRING 007", "STRING =1+1");
            assertThat(row.getCell(10).asDate()).isEqualTo("2031-03-13T06:30");
            assertThat(row.getCell(10).getDataFormatString()).isEqualTo("mm/dd/yyyy h:mm AM/PM");
            var late = book.findSheet("Late orders").orElseThrow().read().get(2);
            assertThat(late.getCellText(0) + " " + late.getCellText(5)).isEqualTo("007 10");
        }
        assertThat(first.out()).contains("\"cost\":10,");
        assertThat(takt("solve", plan, "--format", "json").out()).contains("\"cost\":10,");
    }

    @Test
    void neverOverwritesWhatItReads() throws IOException {
        Path jobs = file("in.csv", "job,p\nA,1\nB,1");
        Path setups = file("setups.csv", "from,to,time\nA,B,1");

        for (Path target : List.of(jobs, setups, Files.createSymbolicLink(folder.resolve("link.csv"), jobs))) {
            assertThat(takt("solve", jobs, "--setups", setups, "--output", target)
                            .err())
                    .contains("never overwrites");
        }
        assertThat(takt("check", jobs, "--save-mapping", setups).err()).contains("is not a mapping");
        assertThat(jobs).hasContent("job,p\nA,1\nB,1");
    }

    @Test
    void checkShowsTheReadingAndAllDoubtsAndKeepsAMappingForTheNextDay() throws IOException {
        Path jobs = file("in.csv", "Order,Op,Machine,Len,Prio,After\nW,10,Saw,2,1,\nW,20,Mill,1,1,\nV,10,Saw,1,5,");

        Finished doubtful = takt("check", jobs);
        assertThat(doubtful.status()).isEqualTo(2);
        assertThat(doubtful.out()).containsPattern("Op +step").containsPattern("Prio +in doubt");
        assertThat(doubtful.err()).contains("2 things need your decision").hasLineCount(3);

        Path mapping = folder.resolve("plant.map");
        Finished clear = takt(
                "check",
                jobs,
                "--column",
                "Len=duration:h",
                "--column",
                "Prio=weight",
                "--decimal",
                "point",
                "--save-mapping",
                mapping);
        assertThat(clear.out())
                .containsPattern("Len +duration +hours")
                .contains("2 orders, 3 steps, 2 machines", "No doubts");
        assertThat(mapping)
                .content()
                .contains("Len = duration:hours", "--decimal")
                .doesNotContain("After");
        assertThat(takt("solve", jobs, "--mapping", mapping, "--format", "json").out())
                .contains("\"cost\":9,");
    }

    @Test
    void aChangeoverThatIsNeverAllowedIsAvoidedOrRefused() throws IOException {
        Path jobs = file("in.csv", "job,p,d\nA,1,1\nB,1,99");

        assertThat(takt("solve", jobs, "--setups", file("one.csv", ",A,B\nA,0,-1\nB,50,0"), "--format", "json")
                        .out())
                .contains("\"cost\":51,", "\"listedCost\":null");
        assertThat(takt("solve", jobs, "--setups", file("none.csv", ",A,B\nA,0,-1\nB,-1,0"))
                        .err())
                .contains("no plan without a changeover that is never allowed");
    }

    @Test
    void anOrderWhoseLastStepsRunSideBySideIsLateOnce() throws IOException {
        Path jobs = file("in.csv", "Order,Step,Machine,p,d\nW,1,A,1,2\nW,2,B,5,2\nW,2,C,3,2");

        assertThat(takt("solve", jobs, "--format", "csv").out()).hasLineCount(4).contains(",B,1,W-2,1,6,2,4,4,0,W");
    }

    @Test
    void aWideTableComesBackWithARowForEachStepAndItsMappingIsKept() throws IOException {
        Path jobs = file("in.csv", "Job;Kunde;M1 (h);M2 (h)\nA;Nord;1,5;2\nB;West;1;3");
        Path mapping = folder.resolve("plant.map");
        Path plan = folder.resolve("plan.csv");
        assertThat(takt("check", jobs, "--column", "M1 (h)=step", "--save-mapping", mapping)
                        .status())
                .isZero();
        assertThat(takt("solve", jobs, "--mapping", mapping, "--output", plan, "--format", "json")
                        .out())
                .contains("\"cost\":10,");
        assertThat(Files.readAllLines(plan)).hasSize(5).anyMatch(line -> line.startsWith("A;Nord;1;M1;1,5;M1;1;2,5"));
        assertThat(takt("solve", plan, "--format", "json").out()).contains("\"cost\":10,");
    }

    @Test
    void takesTheOrdersFromAFileOfTheirOwn() throws IOException {
        Path routings = file("routings.csv", "Product,Step,Machine,Minutes per unit\nx,1,Saw,2\nx,2,Mill,3");
        Path orders = file("orders.csv", "Order,Product,Qty,Due (min)\nA,x,10,45\nB,x,1,5");
        Path mapping = folder.resolve("plant.map");
        assertThat(takt("solve", orders).err()).contains("give this with --orders");
        assertThat(takt("check", routings, "--orders", orders, "--save-mapping", mapping)
                        .out())
                .contains("2 orders, 4 steps");
        assertThat(takt("solve", routings, "--mapping", mapping, "--format", "json")
                        .out())
                .contains("\"cost\":7,");
        assertThat(takt("solve", routings, "--orders", orders, "--output", orders)
                        .err())
                .contains("never overwrites");
    }

    private Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }
}
