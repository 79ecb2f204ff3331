package io.takt.umsnn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.Schedule;
import io.takt.core.generate.PaperCase;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PresetTest {
    @ParameterizedTest
    @CsvSource({"paper-medium, 2831, 340", "paper-large, 5664, 680"})
    void hasTheLayersOfAppendixC(String name, int features, int windows) {
        Network network = new Network(Preset.named(name));

        assertThat(network.body().shapes())
                .containsSubsequence(
                        new Shape(32, 9),
                        new Shape(64, 32 * 6),
                        new Shape(64, 64 * 3),
                        new Shape(1, 64),
                        new Shape(1024, features),
                        new Shape(8, 9),
                        new Shape(16, 8 * 6),
                        new Shape(8, 16 * 3),
                        new Shape(1, 8),
                        new Shape(1024, features),
                        new Shape(256, 100),
                        new Shape(256, 256))
                .filteredOn(new Shape(2048, 1280)::equals)
                .hasSize(8);
        assertThat(network.head().shapes())
                .containsExactly(new Shape(1280, 1280), new Shape(1280), new Shape(windows, 1280), new Shape(windows));
    }

    @ParameterizedTest
    @CsvSource({"compact", "paper-medium", "paper-large"})
    void aGradientReachesEveryMatrix(String name) {
        Network network = new Network(Preset.named(name));
        Instance instance = PaperCase.of(15).generate(4, 1);
        Jobs jobs = new Jobs(instance);
        try (NDManager root = Torch.open(Device.CPU);
                NDManager scope = Torch.scope(root, true)) {
            NDArray flat = Torch.tensor(scope, network.randomWeights(1), network.size());
            flat.setRequiresGradient(true);

            NDArray logChances = network.logChances(
                    scope, flat, new Batch(List.of(jobs), network.preset().input(), () -> false));
            Loss loss = new Loss(
                    jobs,
                    Schedule.asListed(instance),
                    logChances.toFloatArray(),
                    logChances.exp().toFloatArray());
            Torch.backward(logChances, loss.gradient());

            assertThat(logChances.getShape())
                    .isEqualTo(new Shape(4, network.preset().output().windows()));
            assertThat(loss.crossEntropy()).isFinite();
            NDList parts = flat.getGradient().split(new long[] {network.body().size()});
            for (NDArray slopes :
                    network.body().split(parts.get(0)).addAll(network.head().split(parts.get(1)))) {
                if (slopes.getShape().dimension() == 2) {
                    assertThat(slopes.norm().getFloat()).isFinite().isPositive();
                }
            }
        }
    }

    @Test
    void anUnknownNameListsTheKnownOnes() {
        assertThatThrownBy(() -> Preset.named("huge"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("compact, paper-medium, paper-large");
    }
}
