package io.takt.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the manual's examples as they are printed, with nothing but this module on the class path. */
class LibraryExampleTest {
    @ParameterizedTest
    @ValueSource(strings = {"library.md", "shops.md"})
    void printsWhatTheManualSays(String name, @TempDir Path folder) throws Exception {
        String page = Files.readString(Path.of("../docs", name));
        Path source = Files.writeString(folder.resolve("Example.java"), block(page, "java"));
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
