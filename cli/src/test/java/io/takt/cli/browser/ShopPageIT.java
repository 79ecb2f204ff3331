package io.takt.cli.browser;

import static io.takt.cli.browser.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.takt.cli.stack.Api;
import io.takt.cli.stack.TaktProcess;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.streams.web.Dashboard;
import io.takt.streams.web.Probes;
import io.takt.streams.web.WebServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** A planner's and an operator's clicks, through a real {@code takt dev} and back to the page. */
class ShopPageIT {
    private static final String ORDER = "<img src=x onerror=alert(1)>";
    private static final String MILL = "Mill <b>&1";
    private static final String LATER = LocalDate.now(ZoneId.systemDefault()).plusDays(2) + "T09:00";

    @TempDir
    Path folder;

    private Browser browser;
    private Api api;

    @Test
    void showsAndRunsAShop() throws Exception {
        try (TaktProcess dev = TaktProcess.takt(
                        folder,
                        Map.of(),
                        "dev",
                        "--data-dir=" + folder.resolve("data"),
                        "--port=0",
                        "--registry-port=0",
                        "--http-port=0",
                        "--method=search",
                        "--time-limit=100ms",
                        "--set=http.timeout=30s");
                Browser opened = new Browser()) {
            browser = opened;
            api = new Api(dev.awaitReady().address("http"), "none");
            submit();
            browser.open(dev.address("http"));

            showsWhatALateOrderWaitsFor();
            pinsAndTellsWhyNot();
            reportsABreakdown();
            quotes();
            runsALoneMachine();
            runsAWorkList();
            assertThat(browser.complaints()).isEmpty();
            takesNothingFromAnotherSite(dev.address("http"));
            asksForTheTokenForWriting(dev);
        }
    }

    private void submit() {
        String due = Instant.now().plus(Duration.ofMinutes(150)).toString();
        send("""
                [{'type':'setups','shop':'plant','timesMs':{'*':{'dark':1800000}}},
                 {'shop':'plant','job':'rush','on':'Saw','durationMs':7200000,'due':'%1$s','tardinessWeight':100},
                 {'shop':'plant','job':'cut','on':'Saw','durationMs':3600000,'family':'dark'},
                 {'shop':'plant','job':'mill','on':'%3$s','durationMs':3600000,'after':['cut'],'due':'%1$s','order':'%2$s'},
                 {'shop':'plant','job':'pack','on':'Saw','durationMs':60000,'after':['unheard']},
                 {'machine':'press','job':'P1','durationMs':600000},
                 {'machine':'press','job':'P2','durationMs':6000000}]""".formatted(due, ORDER, MILL));
    }

    private void showsWhatALateOrderWaitsFor() throws IOException {
        sees("#late-list", ORDER, "waits longest for Saw");
        eventually(() -> assertThat(browser.texts("#lanes strong")).containsExactly(MILL, "Saw", "press"));
        sees("#waiting-list", "pack", "unheard");
        eventually(() -> assertThat(browser.painted(1, "changeover", 19)).isBetween(0.08, 0.13));

        browser.find("#late-list button").sendKeys(Keys.ENTER);
        sees(
                "#chosen",
                "Why " + ORDER + " is 2h",
                "2h 0m\nSaw is busy with rush",
                "30m\nSaw changes over",
                "It waits for cut");
        eventually(() -> assertThat(browser.texts("#links path")).hasSize(1));
        assertThat(browser.texts("#chosen:focus")).hasSize(1);
        browser.screenshot("shop-live");
    }

    private void pinsAndTellsWhyNot() {
        browser.press(".steps", "cut");
        browser.press("#chosen", "Pin…");
        browser.setValue("[name=start]", LATER);
        browser.find("[name=on] option:nth-child(2)").click();
        browser.press("dialog", "Pin");
        sees("dialog .alert", "Pin cut: rejected", MILL);

        send("{'shop':'plant','job':'spare','on':'Drill','durationMs':60000}");
        sees("#lanes", "Drill");
        assertThat(browser.find("[name=start]").getDomProperty("value")).isEqualTo(LATER);
        browser.find("[name=on] option").click();
        browser.press("dialog", "Pin");
        sees("#chosen", "To start", "It is pinned to", "09:00");
        browser.press("#chosen", "Unpin");
        sees("#message", "Unpin cut: applied");

        sees("#chosen", "Do next");
        browser.mouse().clickAndHold(browser.find("[data-key='Do next']")).perform();
        send("{'type':'cancel','shop':'plant','job':'spare'}");
        eventually(() -> assertThat(api.get("/api/plans/plant").each("job")).doesNotContain("spare"));
        browser.mouse().release().perform();
        sees("#chosen", "To go next");
        eventually(() -> assertThat(browser.text("#jobs tr:first-child")).contains("cut", "Pinned"));
    }

    private void reportsABreakdown() {
        browser.mouse().sendKeys(Keys.ESCAPE).perform();
        browser.press("#chosen", "Report a breakdown");
        browser.press("dialog", "Report");
        sees("#tiles", "Down");
        sees("#late-list", "a breakdown on Saw");
        browser.press("#chosen", "End the breakdown");

        browser.press("#chosen", "Report a breakdown");
        browser.setValue("[name=until]", LATER);
        browser.press("dialog", "Report");
        sees("#chosen", "Stopped until", "09:00");
        browser.press("#chosen", "End a breakdown");
        eventually(() -> assertThat(browser.text("#chosen")).doesNotContain("Stopped"));
    }

    private void quotes() throws IOException {
        Api.Reply quote = api.post(
                "/api/quotes",
                "{'shop':'plant','jobs':[{'job':'Q','on':'Saw','durationMs':60000,'completionWeight':1e6}]}");
        assertThat(quote.body().get("madeLater")).isNotEmpty();

        browser.find("#ask-quote").click();
        browser.press("dialog", "Add a step");
        browser.find("dialog li:nth-child(1) [name=minutes]").sendKeys("20");
        browser.find("dialog li:nth-child(2) [name=minutes]").sendKeys("30");
        browser.find("dialog li:nth-child(2) option:last-child").click();
        browser.press("dialog", "Ask");
        sees(".quote", "Done", "Saw");
        browser.screenshot("quote");
        browser.press("dialog", "Close");
        assertThat(api.get("/api/plans/plant").each("job")).containsOnly("rush", "cut", "mill", "pack");
    }

    private void runsALoneMachine() {
        browser.find("#find").sendKeys("P2", Keys.ENTER);
        browser.press("#chosen", "Do next");
        sees("#chosen", "To go next");
        browser.press("#chosen", "Start");
        browser.press("#chosen", "Pause");
        browser.find("[name=left]").sendKeys("7", Keys.ENTER);
        sees("#message", "Pause P2: applied");
        browser.press("#chosen", "×");
        sees("#chosen", "17m in 2 jobs");

        browser.find("#ask-quote").click();
        browser.find("[name=minutes]").sendKeys("1", Keys.ENTER);
        sees("dialog", "an order for press", "Done");
        browser.press("dialog", "Close");
        browser.find("#find").clear();
    }

    private void runsAWorkList() throws IOException {
        browser.find("#lanes [title=Saw]").click();
        browser.find("#chosen a").click();
        browser.screen(820, 1180, "light");
        sees("#next", "cut", "Changeover first: 30m to dark", ORDER);
        assertThat(browser.find("#next button").getSize().getHeight()).isGreaterThanOrEqualTo(56);
        browser.press("#next", "Start");
        sees("#now", "cut");
        browser.screenshot("work-list");

        browser.press("#next", "Start");
        sees("dialog", "cut is running on Saw, and will count as finished");
        browser.press("dialog", "Close");
        browser.press("#now", "Finish");
        browser.press("dialog", "Finish");
        sees("#now", "Nothing is running", "Set up for dark");
    }

    private void takesNothingFromAnotherSite(String url) throws IOException {
        browser.open(Files.writeString(folder.resolve("other.html"), """
                <body><script>
                const request = {method: 'POST', headers: {'Content-Type': 'application/json'},
                                 body: '{"machine":"elsewhere","job":"X","durationMs":1}'};
                Promise.allSettled(['cors', 'no-cors'].map((mode) => fetch('%s/api/events', {...request, mode})))
                  .then(() => document.body.append('tried'));
                </script>""".formatted(url))
                .toUri()
                .toString());
        sees("body", "tried");

        assertThat(api.post("/api/events", "{'type':'start','machine':'elsewhere','job':'X'}")
                        .each("status"))
                .containsExactly("rejected");
    }

    private void asksForTheTokenForWriting(TaktProcess dev) {
        Settings settings = Settings.of(Map.of(
                "kafka.bootstrap.servers", dev.address("kafka"),
                "registry.url", dev.address("registry"),
                "http.token", "eye",
                "http.write", "true",
                "http.write.token", "pen"));
        try (Dashboard dashboard = new Dashboard(Cluster.of(settings));
                WebServer server = WebServer.start(
                        WebServer.Address.of(settings, 0), new Probes(() -> true, () -> true, () -> ""), dashboard)) {
            dashboard.start();
            browser.open(server.url().replace("//", "//reader:eye@") + "/work?machine=press");
            for (Map.Entry<String, String> attempt : List.of(
                    Map.entry("eye", "only allows reading"),
                    Map.entry("pin", "not the token"),
                    Map.entry("pen", "applied"))) {
                browser.press("#next", "Start");
                browser.find("[name=token]").sendKeys(attempt.getKey(), Keys.ENTER);
                sees("#message", attempt.getValue());
            }
            sees("#now", "Since");
        }
    }

    private void send(String events) {
        assertThat(api.post("/api/events", events).each("status")).containsOnly("applied");
    }

    private void sees(String selector, String... texts) {
        eventually(() -> assertThat(browser.text(selector)).contains(texts));
    }
}
