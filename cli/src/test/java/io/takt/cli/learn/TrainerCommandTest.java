package io.takt.cli.learn;

import static io.takt.cli.Finished.takt;
import static org.assertj.core.api.Assertions.assertThat;

import io.takt.cli.Finished;
import io.takt.umsnn.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainerCommandTest {
    @TempDir
    Path folder;

    @Test
    void trainsFromTheLabelersFileAndWithoutKafka() {
        Path examples = folder.resolve("examples.avro");
        Path out = folder.resolve("new.model");
        takt("labeler", "generate", "--out", examples, "--count=60", "--jobs=9", "--work-limit=100000", "--no-augment");

        Finished trained = takt("trainer", "--examples", examples, "--out", out, "--preset=compact", "--epochs=1");

        assertThat(trained.out()).as(trained.err()).contains("Epoch 1: cross-entropy", "Wrote " + out);
        assertThat(Model.read(out).scores()).containsKey("all");
        assertThat(folder.toFile().list()).containsOnly("examples.avro", "new.model");
    }

    @Test
    void foresightIsNotTrainedOverAFileOrForNoSteps() throws IOException {
        assertRefused(
                takt("trainer", "foresight", "--out", Files.writeString(folder.resolve("old"), "kept")),
                "exists already");
        assertRefused(takt("trainer", "foresight", "--out", folder.resolve("new"), "--steps=0"), "--steps is 0");
    }

    @Test
    void mistakesAreNamed() throws IOException {
        Path text = Files.writeString(folder.resolve("notes.txt"), "not examples");
        Path out = folder.resolve("new.model");

        assertRefused(takt("trainer", "--examples", text), "--out");
        assertRefused(takt("trainer", "--examples", text, "--out", text), "exists already");
        assertRefused(takt("trainer", "--examples", text, "--out", out), "not a sound file of examples");
        assertRefused(takt("trainer", "--examples", text, "--out", out, "--from", text), "not a Takt model");
        assertRefused(takt("trainer", "--examples", text, "--out", out, "--batch=0"), "trainer.batch");
    }

    private static void assertRefused(Finished finished, String reason) {
        assertThat(finished.status()).isEqualTo(2);
        assertThat(finished.err()).contains(reason);
    }
}
