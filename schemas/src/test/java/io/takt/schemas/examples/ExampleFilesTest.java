package io.takt.schemas.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.takt.core.InvalidInputException;
import io.takt.core.Schedule;
import io.takt.core.generate.PaperCase;
import io.takt.schemas.avro.LabeledExample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExampleFilesTest {
    @TempDir
    Path folder;

    static List<Example> readAll(Path path) {
        List<Example> examples = new ArrayList<>();
        try (ExampleReader reader = ExampleReader.open(path)) {
            for (Optional<Example> next = reader.next(); next.isPresent(); next = reader.next()) {
                examples.add(next.get());
            }
        }
        return examples;
    }

    private static Example example(int number) {
        Schedule schedule = Schedule.of(PaperCase.of(number).generate(4, 7), 2, 0, 3, 1);
        return new Example("family-" + number, "case-" + number, schedule, schedule.cost() / 2, 1, false);
    }

    private Path write(String name, int... numbers) {
        try (ExampleWriter writer = ExampleWriter.create(folder.resolve(name))) {
            Arrays.stream(numbers).forEach(number -> writer.write(example(number)));
        }
        return folder.resolve(name);
    }

    @Test
    void readsBackAFolderInTheOrderOfItsNames() throws IOException {
        write("b.avro", 17);
        write("empty.avro");
        write("a.avro", 1, 13);
        Files.writeString(folder.resolve("notes.txt"), "not examples");

        List<Example> examples = readAll(folder);

        assertThat(examples).extracting(Example::source).containsExactly("case-1", "case-13", "case-17");
        assertThat(examples.get(2).instance()).isEqualTo(example(17).instance());
        assertThat(examples.get(2).schedule().order()).containsExactly(2, 0, 3, 1);
        assertThat(examples.get(2).gap()).hasValue(1);
    }

    @Test
    void aFileCutAnywhereInItsLastExampleKeepsTheOthers() throws IOException {
        long whole = Files.size(write("one.avro", 1));
        byte[] bytes = Files.readAllBytes(write("two.avro", 1, 2));
        for (int length = (int) whole; length < bytes.length; length++) {
            Path cut = Files.write(folder.resolve("cut.avro"), Arrays.copyOf(bytes, length));
            assertThat(readAll(cut))
                    .as("cut at %d", length)
                    .extracting(Example::source)
                    .containsExactly("case-1");
        }
    }

    @Test
    void neverReplacesAFile() {
        Path file = write("a.avro", 1);

        assertThatThrownBy(() -> ExampleWriter.create(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("exists already");
        assertThat(readAll(file)).hasSize(1);
    }

    @Test
    void namesAFileThatHoldsSomethingElse() throws IOException {
        Path text = Files.writeString(folder.resolve("jobs.csv"), "id,duration\na,1\n");
        Path requests = Path.of("src/test/resources/fixtures/label-request-1.avro");

        for (Path file : List.of(text, requests, folder.resolve("missing.avro"))) {
            assertThatThrownBy(() -> readAll(file))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(file.toString());
        }
    }

    @Test
    void refusesARecordThatDoesNotHoldUp() {
        assertRefused(stored -> stored.setFormatVersion(2), "formatVersion");
        assertRefused(stored -> stored.setCost(stored.getCost() - 1), "start times cost");
        assertRefused(stored -> stored.setLowerBound(stored.getCost() + 1), "lowerBound");
        assertRefused(stored -> stored.getJobs().get(0).setDuration(Double.NaN), "duration");
    }

    private static void assertRefused(Consumer<LabeledExample> damage, String reason) {
        LabeledExample stored = example(9).toAvro();
        damage.accept(stored);
        assertThatThrownBy(() -> Example.fromAvro(stored))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }
}
