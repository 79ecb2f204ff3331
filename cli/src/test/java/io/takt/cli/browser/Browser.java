package io.takt.cli.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium from the PATH, which can reach nothing but loopback. Screenshots go to target/screenshots. */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;

    Browser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-dev-shm-usage",
                        "--hide-scrollbars",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "WARNING"));
        // With both programs named, Selenium looks for neither on the network.
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    void open(String url) {
        driver.get("about:blank");
        complaints();
        screen(1360, 960, "light");
        driver.get(url);
    }

    void screen(int width, int height, String theme) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1.5, "mobile", false));
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", theme))));
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    /** Clicks the button with this text inside the last match, which is the dialog on top where there are several. */
    void press(String selector, String label) {
        eventually(() -> assertThat(texts(selector + " button")).contains(label));
        List<WebElement> matches = driver.findElements(By.cssSelector(selector));
        matches.get(matches.size() - 1)
                .findElement(By.xpath(".//button[.='" + label + "']"))
                .click();
    }

    /** For dates, whose keys depend on the locale. */
    void setValue(String selector, String value) {
        driver.executeScript("arguments[0].value = arguments[1]", find(selector), value);
    }

    /** The visible text of each match, read in one step so that a live update cannot come between. */
    @SuppressWarnings("unchecked") // the script returns strings
    List<String> texts(String selector) {
        return (List<String>) driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility()).map(e => e.innerText)",
                selector);
    }

    String text(String selector) {
        return String.join("\n", texts(selector));
    }

    /** The share of a lane's width that has one of the style sheet's colours at a height, in CSS pixels. */
    double painted(int lane, String colour, int height) {
        String script = """
                const [lane, name, height] = arguments;
                const canvas = document.querySelectorAll('#lanes canvas')[lane];
                const wanted = getComputedStyle(document.body).getPropertyValue('--' + name);
                const row = canvas.getContext('2d').getImageData(0, height * devicePixelRatio, canvas.width, 1).data;
                const channel = (index) => parseInt(wanted.substr(1 + 2 * index, 2), 16);
                let found = 0;
                for (let at = 0; at < row.length; at += 4) {
                  found += row[at + 3] > 30 && [0, 1, 2].every((index) => Math.abs(row[at + index] - channel(index)) < 6);
                }
                return found / canvas.width;""";
        return ((Number) driver.executeScript(script, lane, colour, height)).doubleValue();
    }

    Actions mouse() {
        return new Actions(driver);
    }

    /** Script errors, blocked content and failed requests since the last call. */
    List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("getImageData"))
                .toList();
    }

    void screenshot(String name) throws IOException {
        driver.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
        Path folder = Files.createDirectories(Path.of("target", "screenshots"));
        Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
    }

    static void eventually(ThrowingRunnable assertion) {
        await().atMost(Duration.ofMinutes(2)).pollInSameThread().untilAsserted(assertion);
    }

    @Override
    public void close() {
        driver.quit();
    }

    private static File onPath(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(program + " is not on the PATH; .ci/run installs it"));
    }
}
