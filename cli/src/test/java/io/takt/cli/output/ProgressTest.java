package io.takt.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressTest {
    @Test
    void rewritesOneLineAndThenErasesIt() {
        StringWriter screen = new StringWriter();
        try (Progress progress = new Progress(new PrintWriter(screen), true)) {
            progress.show("Solving\nsaw");
            await().atMost(Duration.ofMinutes(1)).until(() -> screen.toString().contains("Solving"));
        }
        assertThat(screen.toString()).doesNotContain("\n").endsWith("\r\033[K");
    }

    @Test
    void staysHiddenOffATerminal() {
        try (Progress progress = Progress.on(new PrintWriter(new StringWriter()))) {
            assertThat(progress.visible()).isFalse();
        }
    }
}
