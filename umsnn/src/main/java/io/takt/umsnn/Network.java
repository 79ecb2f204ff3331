package io.takt.umsnn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.nn.Activation;
import io.takt.umsnn.Layout.Dense;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The layers of Figure 1, without their weights. The body is the input module and the encoder; the head is the output
 * module, which online learning tunes alone.
 */
final class Network {
    /**
     * What the body makes of an instance, in blocks of jobs.
     *
     * @param hints [jobs, windows, channels], and none in the paper's presets
     */
    record Features(NDList jobs, NDList hints) {}

    /** Jobs go through in blocks of about this many input values, so that tensors stay small and a stop is prompt. */
    private static final int BLOCK_VALUES = 1 << 19;

    private final Preset preset;
    private final Layout body = new Layout();
    private final Layout head = new Layout();
    private final Cnn costs;
    private final Cnn releases;
    private final Dense durationHidden;
    private final Dense durationOutput;
    private final List<EncoderLayer> encoder;
    private final Dense outputHidden;
    private final Dense windows;
    private final @Nullable Dense hintWeights;

    Network(Preset preset) {
        this.preset = preset;
        Preset.Input input = preset.input();
        costs = new Cnn(body, input.costLayers(), input.samples(), Encoding.channels(input), input.curveWidth());
        releases = new Cnn(body, input.releaseLayers(), input.samples(), 1, input.curveWidth());
        durationHidden = body.dense(Encoding.traits(input), input.durationWidth());
        durationOutput = body.dense(input.durationWidth(), input.durationWidth());
        encoder = Stream.generate(() -> new EncoderLayer(body, preset.width(), preset.transformer()))
                .limit(preset.transformer().layers())
                .toList();
        Preset.Output output = preset.output();
        outputHidden = head.dense(preset.width(), output.hidden());
        windows = head.dense(output.hidden(), output.windows());
        hintWeights = input.hinted() ? head.dense(output.hidden(), Hints.CHANNELS) : null;
    }

    Preset preset() {
        return preset;
    }

    Layout body() {
        return body;
    }

    Layout head() {
        return head;
    }

    /** The body's weights come first, then the head's. */
    int size() {
        return body.size() + head.size();
    }

    float[] randomWeights(long seed) {
        float[] weights = new float[size()];
        SplittableRandom random = new SplittableRandom(seed);
        body.initialise(weights, 0, random);
        head.initialise(weights, body.size(), random);
        return weights;
    }

    /** The whole network, for training: [jobs, windows] logarithms of chances, as a function of all the weights. */
    NDArray logChances(NDManager scope, NDArray weights, Jobs jobs) {
        NDList parts = weights.split(new long[] {body.size()});
        Encoding encoding = new Encoding(jobs, preset.input(), () -> false);
        Features features =
                features(scope, body.split(parts.get(0)), encoding, () -> false).orElseThrow();
        return scores(scope, head.split(parts.get(1)), features).logSoftmax(1);
    }

    /** Runs the body; empty if it was told to stop on the way. */
    Optional<Features> features(NDManager scope, NDList weights, Encoding encoding, BooleanSupplier stop) {
        Preset.Input input = preset.input();
        int block = Math.max(1, BLOCK_VALUES / (input.samples() * Encoding.channels(input)));
        NDList embedded = new NDList();
        NDList hints = new NDList();
        for (int from = 0; from < encoding.size(); from += block) {
            if (stop.getAsBoolean()) {
                return Optional.empty();
            }
            int to = Math.min(encoding.size(), from + block);
            NDArray curves =
                    Torch.tensor(scope, encoding.costs(from, to), to - from, input.samples(), Encoding.channels(input));
            embedded.add(embed(weights, costs.apply(weights, curves), encoding, from, to));
            if (input.hinted()) {
                hints.add(curves);
            } else {
                curves.close();
            }
        }
        // The paper's presets read a few jobs at a time, which is too few for the encoder.
        NDList blocks = input.hinted() ? embedded : new NDList(join(embedded));
        return encode(scope, weights, blocks, encoding, stop)
                ? Optional.of(new Features(blocks, hints))
                : Optional.empty();
    }

    /** Replaces each block by its encoding; false if it was told to stop on the way. */
    private boolean encode(NDManager scope, NDList weights, NDList blocks, Encoding encoding, BooleanSupplier stop) {
        int groups = preset.transformer().attended();
        NDArray pooling = encoding.size() > groups
                ? Torch.tensor(scope, encoding.pooling(groups), groups, encoding.size())
                : null;
        for (EncoderLayer layer : encoder) {
            NDArray all = join(blocks);
            NDArray read = pooling == null ? all : pooling.matMul(all);
            for (int block = 0; block < blocks.size(); block++) {
                if (stop.getAsBoolean()) {
                    return false;
                }
                blocks.set(block, layer.apply(weights, blocks.get(block), read));
            }
        }
        return true;
    }

    private NDArray embed(NDList weights, NDArray costFeatures, Encoding encoding, int from, int to) {
        Preset.Input input = preset.input();
        return Torch.consume(costFeatures, cost -> {
            NDManager scratch = cost.getManager();
            NDArray release = Torch.tensor(scratch, encoding.releases(from, to), to - from, input.samples(), 1);
            NDArray traits = Torch.tensor(scratch, encoding.durations(from, to), to - from, Encoding.traits(input));
            NDArray duration = durationOutput.apply(weights, Activation.relu(durationHidden.apply(weights, traits)));
            return duration.concat(cost.add(releases.apply(weights, release)), 1);
        });
    }

    private static NDArray join(NDList blocks) {
        return blocks.size() == 1 ? blocks.head() : NDArrays.concat(blocks);
    }

    /** Runs the head: [jobs, windows] scores, before the softmax. */
    NDArray scores(NDManager scope, NDList weights, Features features) {
        NDList blocks = new NDList();
        for (int block = 0; block < features.jobs().size(); block++) {
            int index = block;
            NDArray jobs = view(scope, features.jobs().get(block));
            blocks.add(Torch.consume(jobs, input -> score(weights, input, features.hints(), index)));
        }
        return join(blocks);
    }

    private NDArray score(NDList weights, NDArray jobs, NDList hints, int block) {
        NDArray hidden = Activation.relu(outputHidden.apply(weights, jobs));
        NDArray scores = windows.apply(weights, hidden);
        if (hintWeights == null) {
            return scores;
        }
        // Each job also weighs its own hints, alike in every window, so what is learned at one time holds at all.
        NDArray mix = hintWeights.apply(weights, hidden).expandDims(1);
        return scores.add(mix.matMul(view(jobs.getManager(), hints.get(block)).swapAxes(1, 2))
                .squeeze(1));
    }

    /** A result belongs to the manager of its left operand, and features outlive many passes of the head. */
    private static NDArray view(NDManager scope, NDArray tensor) {
        NDArray view = tensor.reshape(tensor.getShape());
        view.attach(scope);
        return view;
    }
}
