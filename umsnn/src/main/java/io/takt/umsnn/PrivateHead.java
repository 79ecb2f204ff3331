package io.takt.umsnn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import java.util.function.UnaryOperator;

/** The output module on one instance's cached features, as a function of weights that the caller owns. */
final class PrivateHead {
    private final NDManager parent;
    private final Network network;
    private final Network.Features features;
    private final NDArray windowNumbers;

    PrivateHead(NDManager parent, Network network, Network.Features features) {
        this.parent = parent;
        this.network = network;
        this.features = features;
        windowNumbers = parent.arange((float) windows()).expandDims(1);
    }

    int windows() {
        return network.preset().output().windows();
    }

    /**
     * The gradient of a loss by the weights.
     *
     * @param loss takes each job's expected window (equation 22), and gives the loss's gradient by those
     */
    float[] gradient(float[] weights, UnaryOperator<float[]> loss) {
        try (NDManager scope = Torch.scope(parent, true)) {
            NDArray flat = Torch.tensor(scope, weights, weights.length);
            flat.setRequiresGradient(true);
            NDArray expected = network.scores(scope, network.head().split(flat), features)
                    .softmax(1)
                    .matMul(windowNumbers);
            Torch.backward(expected, loss.apply(expected.toFloatArray()));
            return flat.getGradient().toFloatArray();
        }
    }
}
