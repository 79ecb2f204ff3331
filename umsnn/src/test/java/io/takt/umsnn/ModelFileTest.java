package io.takt.umsnn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.takt.core.InvalidInputException;
import io.takt.core.foresight.internal.ForesightHead;
import io.takt.core.foresight.internal.ForesightTraining;
import io.takt.core.foresight.internal.TrafficRecipe;
import io.takt.core.generate.PaperCase;
import io.takt.core.replay.internal.Dispatch;
import io.takt.core.replay.internal.ShopHistory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;

class ModelFileTest {
    /** A tiny network with random weights, as the first release stored it. Never write it again. */
    private static byte[] stored() throws IOException {
        try (InputStream in = ModelFileTest.class.getResourceAsStream("format-1.model")) {
            return in.readAllBytes();
        }
    }

    @Test
    void aModelOfFormatOneStillReadsAndGivesTheSameAnswer() throws IOException {
        Model model = Model.fromBytes(stored());

        assertThat(model.preset().name()).isEqualTo("tiny");
        assertThat(model.data()).isEqualTo("a fixture");
        assertThat(model.foresight()).isNotEmpty().isEqualTo(Model.bundled().foresight());
        assertThat(model.toBytes()).isEqualTo(stored());
        assertThat(model.scores()).isEqualTo(Map.of("all", 1.5));
        try (LoadedNetwork network = new LoadedNetwork(model, Torch.open(Device.CPU));
                LoadedNetwork.Pass pass = network.read(new Jobs(PaperCase.of(15).generate(6, 1)), () -> false)
                        .orElseThrow()) {
            assertThat(pass.forecast().expectedWindows())
                    .containsExactly(new float[] {2.9766f, 2.5403f, 3.7174f, 6.8991f, 1.0316f, 4.4409f}, within(1e-3f));
        }
    }

    @Test
    void survivesARoundTrip() {
        Model model = Model.untrained(Preset.COMPACT, 1).withRecord("größe", Map.of("live", -0.5));

        Model read = Model.fromBytes(model.toBytes());

        assertThat(read.hasWeightsOf(model)).isTrue();
        assertThat(read.toBytes()).isEqualTo(model.toBytes());
    }

    @Test
    void aModelOfFormatTwoHoldsItsOwnForesight() throws IOException {
        double[] head = ForesightHead.untrained(1).weights();
        try (InputStream in = ModelFileTest.class.getResourceAsStream("format-2.model")) {
            byte[] bytes = in.readAllBytes();
            assertThat(Model.fromBytes(bytes).foresight()).isEqualTo(head);
            assertThat(Model.fromBytes(stored()).withForesight(head).toBytes()).isEqualTo(bytes);
        }
    }

    @Test
    void theBundledForesightBeatsATunedRuleOnTrafficWithChangeovers() {
        ShopHistory history = new TrafficRecipe(1, 1, 6, 0.7, 0.68, 20, 0, 1, 0).generate(3000, 1);

        assertThat(ForesightTraining.cost(new ForesightHead(Model.bundled().foresight()), history))
                .isLessThan(0.9 * Dispatch.tunedCost(history));
    }

    @Test
    void theBundledModelIsSmall() {
        assertThat(Model.bundled().toBytes().length).isLessThan(10_000_000);
    }

    @Test
    void damageIsNamed() throws IOException {
        byte[] sound = stored();
        byte[] flipped = sound.clone();
        flipped[sound.length / 2] ^= 1;

        assertRefused(new byte[0], "not a Takt model");
        assertRefused(flipped, "checksum");
        assertRefused(Arrays.copyOf(sound, sound.length - 100), "checksum");
        assertRefused(patched(sound, 8, 3), "format 3");
        assertRefused(patched(sound, 18, Integer.MAX_VALUE), "a size of 2147483647");
        assertRefused(patched(sound, sound.length - 8, Float.floatToIntBits(Float.NaN)), "NaN");
        assertRefused(patched(Arrays.copyOf(sound, sound.length + 4), sound.length - 4, 0), "its layers need");
    }

    private static byte[] patched(byte[] file, int offset, int value) {
        ByteBuffer copy = ByteBuffer.wrap(file.clone()).putInt(offset, value);
        CRC32C checksum = new CRC32C();
        checksum.update(copy.array(), 0, file.length - 4);
        return copy.putInt(file.length - 4, (int) checksum.getValue()).array();
    }

    private static void assertRefused(byte[] bytes, String reason) {
        assertThatThrownBy(() -> Model.fromBytes(bytes))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }
}
