package io.takt.cli.browser;

import static io.takt.cli.browser.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.takt.cli.Finished;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

class SavedPageIT {
    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        browser.close();
    }

    @AfterEach
    void ranCleanly() {
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void showsTheSampleInItsOwnZone() throws IOException {
        String sample = "src/main/resources/io/takt/cli/files/sample-";
        open("--calendar", sample + "shifts.json", sample + "shop.csv");
        assertThat(browser.texts("#lanes strong"))
                .containsExactly("CNC mill", "Laser cutter", "Press brake", "Welding cell");
        assertThat(browser.text("#tiles")).contains("44", "Saving");
        assertThat(browser.texts("#jobs tr").get(0)).contains("Mon 06:00");
        // Two half-hour breaks in a day of sixteen hours.
        eventually(() -> assertThat(browser.painted(0, "pause", 4)).isBetween(0.04, 0.08));
        browser.screenshot("saved");

        browser.find("#lanes .lane:nth-child(4) button").click();
        assertThat(browser.text("#jobs")).contains("Tank repair");
        browser.screen(420, 900, "dark");
        browser.screenshot("saved-narrow-dark");
    }

    @Test
    void showsAShopsMachinesChangeoversAndOrders() throws IOException {
        open(Files.writeString(folder.resolve("shop.json"), """
                {"setups": {"*": {"dark": 30}},
                 "jobs": [{"id": "cut", "order": "Pump 7", "on": ["Saw"], "duration": 30, "family": "dark"},
                          {"id": "finish", "order": "Pump 7", "on": ["Mill"], "duration": 40, "after": ["cut"], "due": 90},
                          {"id": "other", "on": ["Mill"], "duration": 20, "due": 50}]}"""));

        assertThat(browser.texts("#lanes strong")).containsExactly("Mill", "Saw");
        assertThat(browser.text("#tiles")).contains("proven optimal");
        eventually(() -> assertThat(browser.painted(1, "changeover", 19)).isBetween(0.2, 0.35));
        assertThat(browser.texts(".load")).containsExactly("60%", "60%");
        browser.find("#find").sendKeys("pump");
        assertThat(browser.texts("#jobs tr")).singleElement().asString().contains("finish");

        browser.find("#find").sendKeys(Keys.ENTER);
        assertThat(browser.text("#chosen h3")).isEqualTo("Why Pump 7 is 10 late");
        assertThat(browser.texts(".waits li"))
                .containsExactly(
                        "30\nSaw changes over", "30\nIt is worked on", "It waits for cut", "40\nIt is worked on");
        eventually(() -> assertThat(browser.texts("#links path")).hasSize(1));
        assertThat(browser.texts("#chosen .controls")).isEmpty();
        browser.screenshot("shop");
    }

    @Test
    void putsALateJobsTimeDownToItsReleaseTheMachineAndItsBreaks() throws IOException {
        Path calendar = Files.writeString(folder.resolve("hours.json"), """
                {"zone": "UTC", "breaks": [{"start": "10:00", "end": "10:30"}]}""");
        open("--calendar", calendar, Files.writeString(folder.resolve("jobs.csv"), """
                id,machine,duration,release,due,weight
                first,Saw,1h,2031-03-03T06:00Z,2031-03-03T07:00Z,1
                held,Saw,1h,2031-03-03T08:00Z,2031-03-03T08:40Z,9
                last,Saw,2h,2031-03-03T08:00Z,2031-03-03T09:00Z,1
                """));

        assertThat(browser.texts("#late-list b")).containsExactly("last", "held");
        browser.find("#late-list button").click();
        assertThat(browser.texts(".waits li"))
                .containsExactly(
                        "2h 0m\nIt is not released until Mon 08:00",
                        "1h 0m\nSaw is busy with held",
                        "30m\nSaw has a break or an outage",
                        "2h 0m\nIt is worked on");
        browser.find(".waits button").click();
        assertThat(browser.text("#chosen h3")).isEqualTo("Why held is 20m late");
    }

    @Test
    void letsAReaderFindOneJobInAThousand() throws IOException {
        open(Files.writeString(
                folder.resolve("big.csv"),
                Finished.takt("generate", "--case", 12, "--jobs", 1000).out()));
        eventually(() -> assertThat(browser.painted(0, "late", 14) + browser.painted(0, "on-time", 14))
                .isGreaterThan(0.7));
        assertThat(browser.texts("#jobs tr")).hasSize(200);
        browser.screenshot("thousand");

        browser.find("#find").sendKeys("j777");
        assertThat(browser.texts("#jobs tr")).singleElement().asString().contains("j777");
        browser.find("#jobs tr").click();
        browser.mouse().moveToElement(browser.find("#lanes canvas")).perform();
        assertThat(browser.text("#tip strong")).isEqualTo("j777");
        browser.mouse().sendKeys(Keys.ESCAPE).perform();
        assertThat(browser.text("#chosen h2")).isNotEqualTo("j777");
        browser.mouse().click(browser.find("#lanes canvas")).perform();
        assertThat(browser.text("#chosen h2")).isEqualTo("j777");

        browser.find("#find").sendKeys(Keys.BACK_SPACE.toString().repeat(4));
        browser.mouse()
                .dragAndDropBy(browser.find("#lanes canvas"), 300, 0)
                .moveToElement(browser.find("#lanes canvas"))
                .perform();
        assertThat(browser.text("#tip strong")).startsWith("j").isNotEqualTo("j777");
        browser.screenshot("thousand-zoomed");

        browser.find("#more-jobs").click();
        assertThat(browser.texts("#jobs tr")).hasSize(1000);
    }

    @Test
    void keepsUsersTextAsText() throws IOException {
        String markup = "</script><img src=x onerror=alert(1)><!--scripts-->";
        open(
                Files.writeString(folder.resolve("a.csv"), "id,machine,p\n" + markup + ",<b saw&amp;,4"),
                Files.writeString(folder.resolve("<i>.csv"), "id,p\nother,4"));
        browser.mouse().moveToElement(browser.find("#lanes canvas")).perform();
        assertThat(browser.text("#tip")).contains(markup);
        assertThat(browser.text("#jobs")).contains(markup);
        assertThat(browser.text("#lanes strong")).isEqualTo("<b saw&amp;");

        browser.find("#sources option:nth-child(2)").click();
        assertThat(browser.text("#jobs")).contains("other");
    }

    private void open(Object... arguments) {
        Path page = folder.resolve("plan.html");
        Stream<Object> command = Stream.of("solve", "--method", "search", "--time-limit", "500ms", "--gantt", page);
        assertThat(Finished.takt(Stream.concat(command, Stream.of(arguments)).toArray())
                        .status())
                .isZero();
        browser.open(page.toUri().toString());
    }
}
