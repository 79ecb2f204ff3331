package io.takt.umsnn;

import ai.djl.ndarray.NDArray;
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
     * What the body makes of a batch, in blocks of jobs.
     *
     * @param hints [jobs, windows, channels], and none in the paper's presets
     */
    record Features(NDList jobs, NDList hints) {}

    /** Jobs go through in blocks of about this many input values, so that tensors stay small and a stop is prompt. */
    private static final int BLOCK_VALUES = 1 << 19;

    private static final int GPU_BLOCK_VALUES = 1 << 24;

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

    /** How many jobs hold about this many input values. */
    int jobsFor(long values) {
        return (int) Math.max(1, values / preset.input().samples() / Encoding.channels(preset.input()));
    }

    /** The whole network, for training: [jobs, windows] logarithms of chances, as a function of all the weights. */
    NDArray logChances(NDManager scope, NDArray weights, Batch batch) {
        NDList parts = weights.split(new long[] {body.size()});
        Features features =
                features(scope, body.split(parts.get(0)), batch, () -> false).orElseThrow();
        return scores(scope, head.split(parts.get(1)), features).logSoftmax(1);
    }

    /** Runs the body; empty if it was told to stop on the way. */
    Optional<Features> features(NDManager scope, NDList weights, Batch batch, BooleanSupplier stop) {
        boolean hinted = preset.input().hinted();
        int block = jobsFor(scope.getDevice().isGpu() ? GPU_BLOCK_VALUES : BLOCK_VALUES);
        NDList embedded = new NDList();
        NDList hints = new NDList();
        for (int from = 0; from < batch.rows(); from += block) {
            if (stop.getAsBoolean()) {
                return Optional.empty();
            }
            int to = Math.min(batch.rows(), from + block);
            NDArray curves = batch.costs(scope, from, to);
            embedded.add(embed(weights, costs.apply(weights, curves), batch, from, to));
            if (hinted) {
                hints.add(curves);
            } else {
                curves.close();
            }
        }
        // The paper's presets read a few jobs at a time, which is too few for the encoder. A batch is padded as a
        // whole.
        Features features = hinted && batch.encodings.size() == 1
                ? new Features(embedded, hints)
                : new Features(new NDList(Torch.join(embedded)), hinted ? new NDList(Torch.join(hints)) : hints);
        Attention attention = new Attention(scope, batch, preset.transformer().attended());
        return encode(weights, features.jobs(), attention, stop) ? Optional.of(features) : Optional.empty();
    }

    /** Replaces each block by its encoding; false if it was told to stop on the way. */
    private boolean encode(NDList weights, NDList blocks, Attention attention, BooleanSupplier stop) {
        for (EncoderLayer layer : encoder) {
            NDArray read = attention.read(Torch.join(blocks));
            for (int block = 0; block < blocks.size(); block++) {
                if (stop.getAsBoolean()) {
                    return false;
                }
                blocks.set(block, layer.apply(weights, blocks.get(block), read, attention));
            }
        }
        return true;
    }

    private NDArray embed(NDList weights, NDArray costFeatures, Batch batch, int from, int to) {
        return Torch.consume(costFeatures, cost -> {
            NDManager scratch = cost.getManager();
            NDArray traits = batch.durations(scratch, from, to);
            NDArray duration = durationOutput.apply(weights, Activation.relu(durationHidden.apply(weights, traits)));
            return duration.concat(cost.add(releases.apply(weights, batch.releases(scratch, from, to))), 1);
        });
    }

    /** Runs the head: [jobs, windows] scores, before the softmax. */
    NDArray scores(NDManager scope, NDList weights, Features features) {
        NDList blocks = new NDList();
        for (int block = 0; block < features.jobs().size(); block++) {
            int index = block;
            NDArray jobs = view(scope, features.jobs().get(block));
            blocks.add(Torch.consume(jobs, input -> score(weights, input, features.hints(), index)));
        }
        return Torch.join(blocks);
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
