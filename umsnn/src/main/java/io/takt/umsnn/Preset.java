package io.takt.umsnn;

import io.takt.core.InvalidInputException;
import java.util.List;
import java.util.stream.Collectors;

/** The sizes of a network. A model file spells them out, so it stays readable if a preset of the same name changes. */
public final class Preset {
    /** {@code filters} kernels of length {@code kernel}, {@code stride} apart, then a ReLU. */
    record Convolution(int kernel, int filters, int stride) {}

    /**
     * @param samples points on the horizon at which costs and release are read
     * @param hinted whether {@link Hints} join the paper's inputs; then there is one sample for each window
     * @param curveWidth the width that each of the two CNNs ends in
     */
    record Input(
            int samples,
            boolean hinted,
            List<Convolution> costLayers,
            List<Convolution> releaseLayers,
            int curveWidth,
            int durationBins,
            int durationWidth) {}

    /** @param attended beyond this many jobs, attention reads as many averages of neighbouring jobs instead */
    record Transformer(int layers, int heads, int feedForward, int attended) {}

    record Output(int hidden, int windows) {}

    /** Small enough to train in minutes and to answer in milliseconds on one core. */
    public static final Preset COMPACT = new Preset(
            "compact",
            new Input(
                    64,
                    true,
                    List.of(new Convolution(4, 16, 4), new Convolution(2, 16, 2)),
                    List.of(new Convolution(8, 4, 8)),
                    32,
                    8,
                    32),
            new Transformer(2, 2, 128, 32),
            new Output(96, 64));

    /** Appendix C, for 500 to 700 jobs. It prints 53,000 samples, but its layer sizes follow from 34,000. */
    public static final Preset PAPER_MEDIUM = paper("paper-medium", 34_000);

    /** Appendix C, for 800 to 1000 jobs. */
    public static final Preset PAPER_LARGE = paper("paper-large", 68_000);

    private static final List<Preset> ALL = List.of(COMPACT, PAPER_MEDIUM, PAPER_LARGE);

    private final String name;
    private final Input input;
    private final Transformer transformer;
    private final Output output;

    Preset(String name, Input input, Transformer transformer, Output output) {
        this.name = name;
        this.input = input;
        this.transformer = transformer;
        this.output = output;
        if (width() % transformer.heads() != 0
                || Math.min(output.windows(), input.samples()) < 2
                || (input.hinted() && input.samples() != output.windows())) {
            throw new InvalidInputException("the layer sizes of preset " + name + " do not fit together");
        }
    }

    public static Preset named(String name) {
        return ALL.stream()
                .filter(preset -> preset.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("preset is " + name + "; it must be one of "
                        + ALL.stream().map(Preset::name).collect(Collectors.joining(", "))));
    }

    private static Preset paper(String name, int samples) {
        return new Preset(
                name,
                new Input(samples, false, paperLayers(32, 64, 64), paperLayers(8, 16, 8), 1024, 100, 256),
                new Transformer(8, 8, 2048, 1024),
                new Output(1280, samples / 100));
    }

    private static List<Convolution> paperLayers(int first, int second, int third) {
        return List.of(
                new Convolution(9, first, 3),
                new Convolution(6, second, 2),
                new Convolution(3, third, 2),
                new Convolution(1, 1, 1));
    }

    public String name() {
        return name;
    }

    /** Adam's first rate for a new network: the paper's for its own sizes, and far more for a small one. */
    public double learningRate() {
        return input.hinted() ? 3e-3 : 5e-5;
    }

    Input input() {
        return input;
    }

    Transformer transformer() {
        return transformer;
    }

    Output output() {
        return output;
    }

    /** The length of the vector that stands for a job inside the network. */
    int width() {
        return input.curveWidth() + input.durationWidth();
    }
}
