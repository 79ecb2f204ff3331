package io.takt.cli.label;

import static io.takt.cli.Finished.takt;
import static org.assertj.core.api.Assertions.assertThat;

import io.takt.cli.Finished;
import io.takt.core.Job;
import io.takt.schemas.examples.Example;
import io.takt.schemas.examples.ExampleReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelToFileTest {
    @TempDir
    Path folder;

    private Finished label(Object... arguments) {
        return takt(
                Stream.of(Stream.of("labeler"), Stream.of(arguments), Stream.of("--out", folder.resolve("out.avro")))
                        .flatMap(part -> part)
                        .toArray());
    }

    private List<Example> examples() {
        try (ExampleReader reader = ExampleReader.open(folder)) {
            return Stream.generate(reader::next)
                    .takeWhile(Optional::isPresent)
                    .map(Optional::get)
                    .toList();
        }
    }

    @Test
    void labelsGeneratedInstances() {
        Finished run =
                label("generate", "--count=4", "--cases=2-3,varied", "--jobs=6-9", "--no-augment", "--time-limit=2m");

        assertThat(run.out()).as(run.err()).contains("8 examples of 4 instances; 4 proven optimal");
        assertThat(examples())
                .filteredOn(example -> example.scale() == 20)
                .extracting(Example::source)
                .containsExactlyInAnyOrder("case-2", "case-3", "varied", "case-2");
    }

    @Test
    void labelsAJobFile() throws IOException {
        Path jobs = Files.writeString(folder.resolve("jobs.csv"), "id,duration,weight\na,50,1\nb,10,4\n");

        Finished run = label("files", jobs, "--no-scale", "--time-limit=2m");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(examples()).singleElement().satisfies(example -> {
            assertThat(example.instance().jobs()).extracting(Job::duration).containsExactly(5.0, 1.0);
            assertThat(example.schedule().order()).containsExactly(1, 0);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "--cases=18, from 1 to 17",
        "--cases=loose, --cases",
        "--jobs=9-3, --jobs",
        "--jobs=9000, from 1 to 5000",
        "--threads=0, --threads",
        "--target-gap=-1, targetGap",
        "--time-limit=1h, timeLimit"
    })
    void refusesABadOptionBeforeItWritesAnything(String option, String message) {
        Finished run = label("generate", "--count=1", option);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(folder).isEmptyDirectory();
    }
}
