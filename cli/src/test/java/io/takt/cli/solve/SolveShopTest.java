package io.takt.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.cli.Finished;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveShopTest {
    /** B goes first, as the changeover from light to dark is the quick one. */
    private static final String PLANT = """
            {"setups": {"light": {"dark": 10}, "dark": {"light": 60}},
             "jobs": [{"id": "A1", "on": ["Saw"], "duration": 30, "family": "dark"},
                      {"id": "A2", "on": {"Mill 1": 40, "Mill 2": 55}, "after": ["A1"], "due": 90, "weight": 3},
                      {"id": "B", "on": "Saw", "duration": 20, "family": "light", "due": 15, "weight": 1}]}""";

    @TempDir
    Path folder;

    @Test
    void printsEachJobsMachineChangeoverAndOrderInEveryFormat() throws IOException {
        Path plant = file(PLANT);

        Finished json = Finished.takt("solve", "--format", "json", plant);
        assertThat(json.out())
                .hasLineCount(1)
                .contains(
                        "\"machine\":\"Saw, Mill 1, Mill 2\",\"cost\":35,\"lowerBound\":35,\"optimal\":true,\"gap\":0,\"listedCost\":95")
                .contains("{\"job\":\"A1\",\"on\":\"Saw\",\"order\":\"A2\",\"setup\":10,\"start\":30,\"end\":60,");
        assertThat(json.err()).isEmpty();
        assertThat(Finished.takt("solve", "--format", "csv", plant).out())
                .contains("cost,setup,order", ",Mill 1,1,A2,60,100,90,10,30,0,A2");
        assertThat(Finished.takt("solve", plant).out())
                .containsPattern("2 +A1 +A2 +10 +30 +60")
                .contains("Changeover", "proven optimal");
    }

    @Test
    void machinesThatNothingLinksArePlannedApartAndALoneOneAsBefore() throws IOException {
        Path jobs = file("""
                [{"id": "a", "on": ["Press"], "duration": 5},
                 {"id": "b", "on": ["M1", "M2"], "duration": 4},
                 {"id": "c", "on": ["M2"], "duration": 3, "after": ["b"]}]""");

        List<String> lines = Finished.takt("solve", "--method", "rule", "--format", "json", jobs)
                .out()
                .lines()
                .toList();

        assertThat(lines).hasSize(2);
        assertThat(lines.get(0)).contains("\"machine\":\"Press\",\"cost\":5,").doesNotContain("\"on\"");
        assertThat(lines.get(1))
                .as("a step that others follow costs nothing")
                .contains("\"machine\":\"M1, M2\",\"cost\":7,");
    }

    @Test
    void readsClockTimesUnitsCalendarsAndAMachinesOwnTable() throws IOException {
        Path jobs = file("""
                {"setups": {"*": {"A": "1h"}},
                 "machines": {"Oven": {"family": "cold", "setups": {"cold": {"A": "15m"}}}},
                 "jobs": [{"id": "A", "on": {"Oven": "2h"}, "release": "2031-03-03 08:00", "unbroken": true}]}""");
        Path calendar = Files.writeString(folder.resolve("hours.json"), """
                {"zone": "UTC", "breaks": [{"start": "10:00", "end": "10:30"}]}""");

        assertThat(Finished.takt("solve", "--format", "csv", "--calendar", calendar, jobs)
                        .out())
                .contains(",Oven,1,A,2031-03-03 10:30:00,2031-03-03 12:30:00,,0,270,15,A");
    }

    @Test
    void aListMayStillUseTheseNamesForFieldsOfItsOwn() throws IOException {
        Path own = file("[{\"id\": \"a\", \"duration\": 5, \"on\": \"Monday\", \"family\": \"steel\"}]");
        assertThat(Finished.takt("solve", "--method", "rule", "--format", "json", own)
                        .out())
                .contains("\"machine\":\"default\"");

        Path ignored = file("[{\"id\": \"a\", \"duration\": 5, \"after\": [\"nothing\"]}]");
        assertThat(Finished.takt("solve", "--method", "rule", "--column", "after=ignore", ignored)
                        .status())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "after": ["A1"]    | "after": ["A2"]      | circle: A2 is after A2
            "after": ["A1"]    | "after": ["A0"]      | job A2 is after A0, but no job has that id
            "on": ["Saw"]      | "on": []             | job A1 has no machine that can do it
            "Mill 2": 55       | "Mill 2": "soon"     | machine Mill 2: "soon" is not
            "dark": 10         | "dark": -10          | the changeover from light to dark is -10
            "id": "B"          | "id": "A1"           | id A1
            "family": "light"  | "family": ["light"]  | item 3, field family: holds a list
            """)
    void refusesABadShopByName(String good, String bad, String reason) throws IOException {
        Finished run = Finished.takt("solve", file(PLANT.replace(good, bad)));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(reason);
    }

    @Test
    void thePapersMethodsRefuseAShop() throws IOException {
        assertThat(Finished.takt("solve", "--method", "greedy", file(PLANT)).err())
                .contains("is a shop, and --method greedy");
        assertThat(Finished.takt("demo", "--method", "online", file(PLANT)).err())
                .contains("is a shop, and --method online");
    }

    private Path file(String content) throws IOException {
        return Files.writeString(folder.resolve("shop.json"), content);
    }
}
