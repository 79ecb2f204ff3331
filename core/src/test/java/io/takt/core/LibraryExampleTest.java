package io.takt.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's example as it is printed, with nothing but this module on the class path. */
class LibraryExampleTest {
    @Test
    void printsWhatTheManualSays(@TempDir Path folder) throws Exception {
        String page = Files.readString(Path.of("../docs/library.md"));
        Path source = Files.writeString(folder.resolve("Press.java"), block(page, "java"));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

        Process run = new ProcessBuilder(java, "-cp", "target/classes", source.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualToNormalizingNewlines(block(page, "text"));
        assertThat(run.waitFor()).isZero();
    }

    private static String block(String page, String language) {
        int start = page.indexOf('\n', page.indexOf("```" + language)) + 1;
        return page.substring(start, page.indexOf("```", start));
    }
}
