package io.takt.trainer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.takt.core.DispatchRule;
import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.Schedule;
import io.takt.core.generate.PaperCase;
import io.takt.schemas.examples.Example;
import io.takt.schemas.examples.ExampleWriter;
import io.takt.umsnn.Device;
import io.takt.umsnn.Model;
import io.takt.umsnn.Preset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainingTest {
    private static final Model START = Model.untrained(Preset.COMPACT, 1);
    private static final TrainingPlan PLAN = new TrainingPlan(2, 2, 3e-3, 0.9, 2, 0);
    private static final int NEVER = Integer.MAX_VALUE;

    @TempDir
    Path folder;

    private final List<String> lines = new ArrayList<>();
    private Corpus corpus;

    @BeforeEach
    void writeExamples() {
        corpus = Corpus.survey(List.of(write("a.avro", 0, 25), write("b.avro", 25, 40)));
    }

    /** Each family is two examples. */
    private Path write(String name, int from, int to) {
        try (ExampleWriter writer = ExampleWriter.create(folder.resolve(name))) {
            for (int index = 2 * from; index < 2 * to; index++) {
                Instance instance = PaperCase.of(4).generate(30, index);
                Schedule label = Schedule.of(instance, DispatchRule.order(instance));
                writer.write(new Example("family " + index / 2, "case-4", label, 0, 1, false));
            }
        }
        return folder.resolve(name);
    }

    @Test
    void anEpochHoldsEachTrainingExampleOnceAndNoHeldOutFamily() {
        List<Schedule> epoch;
        try (Corpus.Epoch examples = corpus.epoch(1)) {
            epoch = examples.next(1000);
        }

        assertThat(epoch)
                .map(Schedule::instance)
                .doesNotHaveDuplicates()
                .hasSize(80 - corpus.heldOut().size() - corpus.validation().size());
        assertThat(epoch)
                .map(Schedule::instance)
                .doesNotContainAnyElementsOf(Stream.concat(corpus.heldOut().stream(), corpus.validation().stream())
                        .map(Example::instance)
                        .toList());
        assertThat(corpus.heldOut()).doesNotContainAnyElementsOf(corpus.validation());
        assertThat(corpus.heldOut().stream().map(Example::family).distinct())
                .hasSize(corpus.heldOut().size() / 2);
    }

    @Test
    void lowersTheValidationGapAndResumesToTheSameWeights() {
        Model straight = train(PLAN, "straight", NEVER).orElseThrow();

        assertThat(train(PLAN, "broken", 5)).isEmpty();
        assertThat(train(PLAN, "broken", 45)).isEmpty();
        Model resumed = train(PLAN, "broken", NEVER).orElseThrow();

        assertThat(Scores.overall(straight))
                .isLessThan(Scores.of(START, Device.CPU, corpus.validation()).get(Scores.ALL) / 2);
        assertThat(lines).contains("Resuming epoch 1 after batch 5");
        assertThat(straight.foresight()).isEqualTo(START.foresight());
        assertThat(resumed.toBytes()).isEqualTo(straight.toBytes());
    }

    @Test
    void stopsAfterTwoEpochsWithoutGainAndKeepsTheBestWeightsThroughStepsThatAreNotFinite() {
        Model model = train(new TrainingPlan(30, 40, Double.NaN, 0.9, 2, 0), "nan", NEVER)
                .orElseThrow();

        assertThat(model.hasWeightsOf(START)).isTrue();
        assertThat(lines).filteredOn(line -> line.contains("2 steps skipped")).hasSize(2);
    }

    @Test
    void refusesTheCheckpointOfAnotherRunOrADamagedOne() throws IOException {
        train(PLAN, "run", 1);

        assertThatThrownBy(() -> train(new TrainingPlan(3, 2, 3e-3, 0.9, 2, 0), "run", NEVER))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("other examples, options");

        byte[] bytes = Files.readAllBytes(folder.resolve("run"));
        bytes[bytes.length - 100] ^= 1;
        Files.write(folder.resolve("run"), bytes);
        assertThatThrownBy(() -> train(PLAN, "run", NEVER))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("not a sound checkpoint");
    }

    @Test
    void refusesTooFewExamples() {
        corpus = Corpus.survey(List.of(write("few.avro", 0, 1)));

        assertThatThrownBy(() -> train(PLAN, "run", NEVER))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("label a hundred");
    }

    @Test
    void readsACheckpointOfTheFirstFormat() {
        Checkpoint stored = Checkpoint.read(Path.of("src/test/resources/fixtures/checkpoint-1"));

        assertThat(List.of(stored.epoch(), stored.batches(), stored.staleEpochs()))
                .containsExactly(3, 40, 1);
        assertThat(stored.best().preset().name()).isEqualTo("tiny");
        assertThat(stored.moments()).contains(0.25f);
    }

    private Optional<Model> train(TrainingPlan plan, String checkpoint, int stopAfterBatches) {
        Training.Monitor monitor = new Training.Monitor() {
            private int batches;

            @Override
            public void report(String line) {
                lines.add(line);
            }

            @Override
            public boolean stopped() {
                return ++batches >= stopAfterBatches;
            }
        };
        return new Training(corpus, plan, Device.CPU, folder.resolve(checkpoint), monitor).run(START);
    }
}
