package io.takt.cli.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The main job through the embedded broker. The instances are small enough to be solved exactly. */
class DemoIT {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** The second mill is quicker, and has its own table and a last family. */
    private static final String SHOP = """
            {"setups": {"*": {"dark": 20}, "light": {"dark": 10}, "dark": {"light": 60}},
             "machines": {"Mill 2": {"family": "raw", "setups": {"raw": {"dark": 1}, "*": {"dark": 99}}}},
             "jobs": [{"id": "A2", "on": {"Mill 1": 90, "Mill 2": 55}, "after": ["A1"], "family": "dark", "due": 90},
                      {"id": "A1", "on": ["Saw"], "duration": 30, "family": "dark"},
                      {"id": "B", "on": "Saw", "duration": 20, "family": "light", "due": 15}]}""";

    @TempDir
    private Path folder;

    @Test
    void theSampleGoesThroughKafkaAndTheNetworkQuietlyAndLeavesNothingBehind() throws IOException {
        try (TaktProcess demo =
                TaktProcess.takt(folder, Map.of(), "demo", "--format=json", "--method=greedy", "--time-limit=30s")) {
            List<JsonNode> answers = answers(demo.succeed());

            assertThat(answers).hasSizeGreaterThan(1).allSatisfy(answer -> {
                assertThat(answer.get("method").asText()).isEqualTo("greedy");
                assertThat(answer.get("modelVersion").textValue()).isEqualTo("bundled");
                assertThat(answer.get("jobs")).isNotEmpty();
            });
            assertThat(demo.errors()).isEmpty();
        }
        try (Stream<Path> left = Files.list(folder)) {
            assertThat(left.map(path -> path.getFileName().toString())).noneMatch(name -> name.startsWith("takt-"));
        }
    }

    @Test
    void plainNumbersGetTheAnswerOfSolve() throws IOException {
        String columns = "id,duration,release,due,tardiness_weight,completion_weight,exponent,late_fee\n";
        assertSameAsSolve(
                file("whole.csv", columns + "a,3,0,4,2,0,1,0\nb,2,1,3,5,0,1,7\nc,4,0,6,1,1,1,0\n"),
                file("same-ids.csv", columns + "a,0.1,0,0.05,2,0,1,9\nb,0.2,0,0.3,1,0,1,50\n"),
                file("tiny.csv", columns + "a,3e-9,0,1e-9,2e9,0,1,0\nb,1.5e-9,1e-9,3e-9,7e9,0,1,0\n"),
                file("huge.csv", columns + "a,3e12,0,0,0,1,2,0\nb,1e12,0,0,0,3,1.5,0\nc,2e12,5e11,0,0,2,2,0\n"),
                file("thirds.csv", columns + "a,0.3333333333333333,0,0,0,1,1,0\nb,0.1428571428571429,0,0,0,2,1,0\n"),
                file("long-id.csv", "id,machine,duration\n" + "x".repeat(150) + ",one,2\nb,one,1\nb,two,5\n"),
                file("shop.json", SHOP),
                file("tiny-shop.json", SHOP.replaceAll("(: \\d+)", "$1e-7")),
                file("side-by-side.csv", """
                        order,step,machine,duration,due
                        W1,10,Saw,0,4
                        W1,20,Saw,3,4
                        W1,20,Mill,5,4
                        W2,10,Mill,2,1"""));
    }

    @Test
    void clockTimesAndACalendarGetTheAnswerOfSolve() throws IOException {
        String columns = "id,duration,release,due,weight\n";
        String calendar = file("calendar.json", """
                {"zone": "Europe/Berlin",
                 "shifts": [{"days": ["mon", "tue", "wed", "thu", "fri"], "start": "06:00", "end": "14:00"}],
                 "breaks": [{"start": "09:00", "end": "09:30"}]}
                {"machine": "Saw", "zone": "Europe/Berlin", "shifts": [{"start": "13:00", "end": "16:00"}]}""");
        assertSameAsSolve(
                "--calendar=" + calendar,
                file(
                        "over-a-clock-change.csv",
                        columns + "a,5h,2031-03-28 08:00,2031-03-28 14:00,2\n"
                                + "b,200m,2031-03-28 08:00,2031-03-28 12:00,5\n"),
                file(
                        "years-before.csv",
                        columns + "a,90m,2019-01-07 08:00,2019-01-07 09:00,2\n"
                                + "b,50s,2019-01-07 08:10,2019-01-07 08:00,9\n"),
                file("oven.json", """
                        {"setups": {"*": {"hot": "20m"}, "hot": {"cool": -1}},
                         "jobs": [{"id": "a", "on": {"Oven": "2h"}, "release": "2031-03-28 07:30", "family": "hot",
                                   "unbroken": true},
                                  {"id": "b", "on": {"Oven": "1h"}, "release": "2031-03-28 07:30", "family": "cool"},
                                  {"id": "c", "on": {"Saw": "4h"}, "release": "2031-03-28 07:30", "after": ["a"]}]}"""));
    }

    private void assertSameAsSolve(String... arguments) throws IOException {
        List<JsonNode> solved = answers(run("solve", arguments));
        List<JsonNode> planned = answers(run("demo", arguments));

        assertThat(planned).hasSameSizeAs(solved).isNotEmpty();
        for (int index = 0; index < solved.size(); index++) {
            JsonNode expected = solved.get(index);
            for (String field : List.of("source", "machine", "cost", "optimal", "method", "jobs")) {
                assertThat(planned.get(index).get(field))
                        .as("%s of %s", field, expected.get("source"))
                        .isEqualTo(expected.get(field));
            }
            double bound = expected.get("lowerBound").asDouble();
            assertThat(planned.get(index).get("lowerBound").asDouble()).isCloseTo(bound, within(1e-9 * bound));
        }
    }

    private static String run(String command, String... arguments) {
        Stream<String> options = Stream.of(command, "--format=json", "--method=search", "--time-limit=10s");
        return new InProcess(Stream.concat(options, Stream.of(arguments)).toArray(String[]::new)).succeed();
    }

    private String file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content).toString();
    }

    private static List<JsonNode> answers(String output) throws IOException {
        List<JsonNode> answers = new ArrayList<>();
        for (String line : output.lines().toList()) {
            answers.add(JSON.readTree(line));
        }
        return answers;
    }
}
