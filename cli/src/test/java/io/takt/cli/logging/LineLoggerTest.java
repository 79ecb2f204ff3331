package io.takt.cli.logging;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.schemas.Settings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

class LineLoggerTest {
    private static final Logger OWN = LoggerFactory.getLogger("io.takt.Example");
    private static final Logger LIBRARY = LoggerFactory.getLogger("org.example.Library");
    private static final Settings SECRET = Settings.of(Map.of("registry.password", "open-sesame"));

    private final PrintStream standardError = System.err;
    private final ByteArrayOutputStream written = new ByteArrayOutputStream();

    @BeforeEach
    void capture() {
        System.setErr(new PrintStream(written, true, StandardCharsets.UTF_8));
    }

    @AfterEach
    void restore() {
        System.setErr(standardError);
        Logging.configure(Settings.of(Map.of()), Logging.Level.WARN, Logging.Level.OFF);
    }

    @Test
    void aMessageIsOneLineWithItsCausesAndNoSecretOrControlCharacter() {
        Logging.configure(SECRET, Logging.Level.WARN, Logging.Level.OFF);

        OWN.warn(
                "Job {}",
                "a\nERROR forged\u001b[2J",
                new IllegalStateException("login", new IOException("open-sesame")));

        assertThat(log())
                .hasLineCount(1)
                .contains(" WARN Example: Job a", "forged", ": login: [hidden]")
                .doesNotContain("\u001b");
    }

    @Test
    void taktAndItsLibrariesHaveTheirOwnLevels() {
        Logging.configure(SECRET.with("log.libraries", "error"), Logging.Level.INFO, Logging.Level.OFF);

        OWN.debug("hidden");
        OWN.info("first");
        LIBRARY.warn("hidden");
        LIBRARY.error("second");

        assertThat(log()).hasLineCount(2).contains("first", "second");
    }

    @Test
    void debuggingAddsTheTraceButStillNoSecret() {
        Logging.configure(SECRET.with("log.level", "debug"), Logging.Level.WARN, Logging.Level.OFF);

        OWN.warn("Failed", new IOException("open-sesame"));

        assertThat(log()).contains("at io.takt.cli.logging.LineLoggerTest").doesNotContain("open-sesame");
    }

    private String log() {
        return written.toString(StandardCharsets.UTF_8);
    }
}
