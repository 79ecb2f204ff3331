package io.takt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
@DisabledIfSystemProperty(named = "quick", matches = ".*", disabledReason = "a quick build makes no archive")
class PackageIT {
    @TempDir
    static Path home;

    @BeforeAll
    static void unpack() throws Exception {
        ProcessBuilder tar =
                new ProcessBuilder("tar", "xzf", System.getProperty("takt.archive"), "--strip-components=1");
        assertThat(Finished.process(tar.directory(home.toFile())).status()).isZero();
    }

    @Test
    void runsTheMainJobFromAnywhere(@TempDir Path elsewhere) throws Exception {
        Path link = Files.createSymbolicLink(elsewhere.resolve("takt"), home.resolve("bin/takt"));
        Finished demo = Finished.process(new ProcessBuilder(link.toString(), "demo").directory(elsewhere.toFile()));
        assertThat(demo.status()).as(demo.err()).isZero();
        assertThat(demo.out())
                .contains(
                        "18 orders, 55 steps",
                        "Paint line",
                        "Late order",
                        "The file's order",
                        "A dispatch rule",
                        "takt-demo.html")
                .doesNotContain("Stage");
        assertThat(demo.out().lines())
                .hasSizeLessThan(45)
                .allMatch(line -> line.length() <= 80 || line.startsWith("Chart"));
        assertThat(elsewhere.resolve("takt-demo.html")).content().contains("Fan guards");

        Finished network = Finished.process(new ProcessBuilder(link.toString(), "solve", "--method=greedy"));
        assertThat(network.out()).as(network.err()).contains("greedy with model bundled");
    }

    @Test
    void holdsNativeLibrariesForOnePlatformOnly() throws IOException {
        List<String> natives = new ArrayList<>();
        try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
            for (Path jar : jars.toList()) {
                try (ZipFile zip = new ZipFile(jar.toFile())) {
                    zip.stream()
                            .map(ZipEntry::getName)
                            .filter(name -> name.matches(".*\\.(so|dll|dylib|jnilib)"))
                            .forEach(natives::add);
                }
            }
        }
        for (String library :
                List.of("rocksdbjni", "zstd-jni", "snappyjava", "lz4-java", "jnidispatch", "jniortools", "torch_cpu")) {
            assertThat(natives)
                    .filteredOn(name -> name.contains(library))
                    .as(library)
                    .hasSize(1);
        }
        assertThat(natives).noneMatch(name -> name.endsWith(".dll"));
    }

    @Test
    void leavesTheBenchmarkRivalsOut() {
        assertThat(home.resolve("lib")).isDirectoryNotContaining("regex:.*(optaplanner|timefold|jmh).*");
        assertThat(home.resolve("LICENSE")).exists();
    }
}
