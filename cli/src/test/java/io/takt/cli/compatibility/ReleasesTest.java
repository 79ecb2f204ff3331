package io.takt.cli.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds every shipped module to what each release promised. Fix the code, never the record. */
class ReleasesTest {
    private static final Path ROOT = Path.of("..");
    private static final Path RELEASES = ROOT.resolve("config/releases");

    static List<Release> releases() throws IOException {
        try (Stream<Path> folders = Files.list(RELEASES)) {
            return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void everyReleasedSignatureIsKept(Release release) throws IOException {
        List<String> breaks = new ArrayList<>();
        release.signatures()
                .forEach((name, lines) ->
                        breaks.addAll(Signatures.breaks(name, lines, getClass().getClassLoader())));

        assertThat(breaks)
                .withFailMessage("Keep the signatures of %s:%n%s", release.folder(), String.join("\n", breaks))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void everyReleasedFixtureIsUnchanged(Release release) throws IOException {
        assertThat(release.changedFixtures(ROOT))
                .as("fixtures that were rewritten or deleted; restore them, and add new ones beside them")
                .isEmpty();
    }

    @Test
    void theFirstReleaseIsRecordedForEveryShippedModule() throws IOException {
        assertThat(new Release(RELEASES.resolve("0.1.0")).signatures().keySet())
                .contains("io.takt.schemas.avro.JobEvent$Builder")
                .extracting(name -> name.split("\\.", 4)[2])
                .containsOnly("core", "umsnn", "schemas", "streams", "labeler", "trainer", "cli");
    }

    @Test
    void aFixtureThatIsRewrittenOrDeletedIsNamed(@TempDir Path checkout) throws IOException {
        String kept = "trainer/src/test/resources/fixtures/checkpoint-1";
        String rewritten = "schemas/src/test/resources/fixtures/registry-1.json";
        for (String name : List.of(kept, rewritten)) {
            Files.createDirectories(checkout.resolve(name).getParent());
            Files.copy(ROOT.resolve(name), checkout.resolve(name));
        }
        Files.writeString(checkout.resolve(rewritten), "{}");

        assertThat(new Release(RELEASES.resolve("0.1.0")).changedFixtures(checkout))
                .contains(rewritten, "umsnn/src/test/resources/io/takt/umsnn/format-1.model")
                .doesNotContain(kept);
    }
}
