package io.takt.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.takt.cli.Finished;
import io.takt.cli.files.InputOptions;
import io.takt.cli.files.JobFile;
import io.takt.core.generate.PaperCase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
    /** As listed it costs 5 × 4 = 20; B first costs 2 × 1. */
    private static final String TWO_JOBS = "id,duration,due,weight\nA,4,6,2\nB,3,3,5\n";

    private static final String SHIFTS = """
            {"zone": "Europe/Berlin", "shifts": [{"days": ["mon", "fri"], "start": "08:00", "end": "16:00"}],
             "breaks": [{"start": "12:00", "end": "12:30"}]}""";

    @TempDir
    Path folder;

    @Test
    void printsOneLineOfJsonForEachFileAndMachine() throws IOException {
        Path first = file("a.csv", TWO_JOBS);
        Path second = file("b.csv", "machine,p,note\nSaw,0.1,x\nDrill,2,x\nSaw,0.2,x");
        Finished run = Finished.takt("solve", "--method", "search", "--format", "json", first, second);

        List<JsonNode> answers = new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(run.out())
                .readAll();
        assertThat(run.out().lines()).hasSize(3);
        assertThat(answers).map(answer -> answer.get("machine").asText()).containsExactly("default", "Saw", "Drill");
        assertThat(run.out())
                .contains("\"cost\":2,\"lowerBound\":2,\"optimal\":true,\"gap\":0,\"listedCost\":20")
                .contains("{\"job\":\"A\",\"start\":3,\"end\":7,\"cost\":2,\"lateness\":1}")
                .contains("\"start\":0.1,\"end\":0.3,");
        assertThat(run.err()).contains("warning", "ignored column note");
    }

    @Test
    void showsTheSavingTheProofAndEachStage() throws IOException {
        Finished run = Finished.takt("solve", file("a.csv", TWO_JOBS));
        assertThat(run.out())
                .contains("2  A        3    7    6        1     2")
                .contains("file's order", "rule", "2, 18 (90%) less than the file's own order", "proven optimal")
                .contains("auto")
                .doesNotContain("with model");
    }

    @Test
    void namesTheModelWhenTheNetworkRan() throws IOException {
        Finished run = Finished.takt("solve", file("a.csv", TWO_JOBS), "--method=greedy", "--time-limit=30s");
        assertThat(run.out()).contains("greedy with model bundled");
    }

    @Test
    void solvesTheSampleWithoutAFile() {
        Finished run = Finished.takt("solve", "--method", "rule");
        assertThat(run.out()).contains("Laser 2", "Changeover", "sample-plant.csv", "55 jobs");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void whatPlansOnlyLoneMachinesGetsASampleOfThem() {
        Finished run = Finished.takt("solve", "--method", "greedy");
        assertThat(run.out()).contains("Laser cutter", "Total for 44 jobs");

        InputOptions released = new InputOptions();
        assertThat(released.read(List.of())).hasSize(4);
    }

    @Test
    void keepsIdsInertInTablesAndSpreadsheets() throws IOException {
        Path jobs = file("a.csv", "id,p\n=1+1,1\n\"a,\"\"b\",2\nx;@y,3\nred\033[31m,4");
        assertThat(Finished.takt("solve", "--method", "rule", "--format", "csv", jobs)
                        .out())
                .contains(",1,'=1+1,0,1,", ",2,\"a,\"\"b\",1,3,", ",3,\"x;'@y\",", "red\\u001b[31m");
        assertThat(Finished.takt("solve", "--method", "rule", jobs).out()).doesNotContain("\033");
    }

    @Test
    void pausesJobsOverBreaksAndWeekends() throws IOException {
        Path jobs = file("a.csv", "id,duration,release,due\nA,6h,2031-03-07 11:00,2031-03-10 09:00");
        Finished run = Finished.takt(
                "solve", "--method", "search", "--format", "json", "--calendar", file("shifts.json", SHIFTS), jobs);
        assertThat(run.out())
                .contains(
                        "\"start\":\"2031-03-07T11:00:00+01:00\",\"end\":\"2031-03-10T09:30:00+01:00\",\"cost\":30,\"lateness\":30");
    }

    @Test
    void givesEachMachineItsOwnCalendar() throws IOException {
        Path jobs = file("a.csv", "machine,duration\nSaw,60\nDrill,60");
        Path calendar = file("shifts.json", SHIFTS + """

                {"machine": "Drill", "zone": "Europe/Berlin", "outages": [{"start": "3.3.2031 06:00"}]}
                {"machine": "Lathe", "shifts": []}""");
        Finished run = Finished.takt(
                "solve",
                "--method",
                "rule",
                "--format",
                "csv",
                "--calendar",
                calendar,
                "--unit",
                "min",
                "--start",
                "2031-03-03 06:00",
                jobs);
        assertThat(run.out())
                .contains(
                        "Saw,1,1,2031-03-03 08:00:00,2031-03-03 09:00:00",
                        "Drill,1,2,2031-03-03 07:00:00,2031-03-03 08:00:00");
        assertThat(run.err()).contains("no job is on machine Lathe", "an outage with no end");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mon,06:00,14:00                                 | is not a calendar
            {"holidays": []}                                | field holidays is unknown
            {"zone": "Mars/Base", "shifts": []}             | Mars/Base
            {"shifts": [{"start": "6 am", "end": "14:00"}]} | 6 am
            [{"shifts": []}, {"shifts": []}]                | given twice
            """)
    void refusesABadCalendar(String calendar, String message) throws IOException {
        Finished run = Finished.takt("solve", "--calendar", file("shifts.json", calendar), file("a.csv", "p\n1h"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("shifts.json", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            missing.csv            | missing.csv: no such file
            .                      | is a folder
            --time-limit=soon      | soon
            --threads=0            | threads
            --method=best          | lp-sampling
            --zone=Moon            | zone Moon is unknown
            --gantt=jobs.csv       | must end in .html
            --gantt=no/where.html  | cannot be written
            --model=missing.model  | missing.model
            """)
    void endsWithStatusTwoAndNoOutputOnBadUsage(String argument, String message) throws IOException {
        Finished run = Finished.takt("solve", file("a.csv", TWO_JOBS), argument);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).startsWith("takt: ").contains(message).doesNotContain("Exception");
    }

    @Test
    void savesAChartWhoseDataCannotEndItsScript() throws IOException {
        Path page = folder.resolve("plan.html");
        Finished.takt("solve", "--method", "rule", "--gantt", page, file("a.csv", "id,p\n</script><b>,1"));
        assertThat(page).content().contains("\\u003c/script>\\u003cb>").doesNotContain("</script><b>", " src=");
    }

    @Test
    void generatesFilesThatReadBackAsThePapersCases() {
        assertThat(Finished.takt("generate", "--jobs", 30, "--seed", 7, "--out", folder)
                        .out()
                        .lines())
                .hasSize(17);
        for (PaperCase paperCase : PaperCase.all()) {
            Path file = folder.resolve("case%02d-n0030.csv".formatted(paperCase.number()));
            assertThat(JobFile.read(file).get(0).listed().jobs())
                    .usingRecursiveComparison()
                    .withEqualsForType(
                            (read, made) -> Double.compare(read, made) == 0 || Math.abs(read - made) < 1e-13 * made,
                            Double.class)
                    .isEqualTo(paperCase.generate(30, 7).jobs());
        }
        assertThat(Finished.takt("generate", "--case", "1,2").status()).isEqualTo(2);
        assertThat(Finished.takt("generate", "--case", "18").status()).isEqualTo(2);
    }

    private Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }
}
