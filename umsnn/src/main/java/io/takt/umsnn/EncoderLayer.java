package io.takt.umsnn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.nn.Activation;
import io.takt.umsnn.Layout.Dense;
import io.takt.umsnn.Layout.Norm;

/** One transformer layer over jobs, with no positional code (equations 4 to 6). */
final class EncoderLayer {
    private final int width;
    private final int heads;
    private final Dense query;
    private final Dense key;
    private final Dense value;
    private final Dense merge;
    private final Norm attentionNorm;
    private final Dense expand;
    private final Dense contract;
    private final Norm outputNorm;

    EncoderLayer(Layout layout, int width, Preset.Transformer sizes) {
        this.width = width;
        this.heads = sizes.heads();
        query = layout.dense(width, width);
        key = layout.dense(width, width);
        value = layout.dense(width, width);
        merge = layout.dense(width, width);
        attentionNorm = layout.norm(width);
        expand = layout.dense(width, sizes.feedForward());
        contract = layout.dense(sizes.feedForward(), width);
        outputNorm = layout.norm(width);
    }

    /** @param read what {@link Attention#read} gave */
    NDArray apply(NDList weights, NDArray jobs, NDArray read, Attention attention) {
        NDArray informed = Torch.consume(
                jobs,
                x -> attentionNorm.apply(
                        weights, attend(weights, x, read, attention).add(x)));
        return Torch.consume(informed, x -> {
            NDArray refined = contract.apply(weights, Activation.relu(expand.apply(weights, x)));
            return outputNorm.apply(weights, refined.add(x));
        });
    }

    private NDArray attend(NDList weights, NDArray jobs, NDArray read, Attention attention) {
        NDArray keys = key.apply(weights, read).mul((float) Math.sqrt((double) heads / width));
        return merge.apply(
                weights, attention.gather(query.apply(weights, jobs), keys, value.apply(weights, read), heads));
    }
}
