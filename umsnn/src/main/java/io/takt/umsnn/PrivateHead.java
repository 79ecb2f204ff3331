package io.takt.umsnn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** The output module on one instance's cached features, with a copy of its weights that never leaves the device. */
final class PrivateHead {
    private final NDManager parent;
    private final Network network;
    private final Network.Features features;
    private final NDArray windowNumbers;
    private final NDArray weights;
    private final NDArray marked;

    PrivateHead(NDManager parent, Network network, Network.Features features, NDArray firstWeights) {
        this.parent = parent;
        this.network = network;
        this.features = features;
        windowNumbers = parent.arange((float) windows()).expandDims(1);
        weights = parent.zeros(firstWeights.getShape()).addi(firstWeights);
        marked = weights.duplicate();
    }

    int windows() {
        return network.preset().output().windows();
    }

    /** Remembers the weights as they are. */
    void mark() {
        Torch.assign(marked, weights);
    }

    /**
     * Descends a loss by one step.
     *
     * @param loss takes each job's expected window (equation 22), and gives the loss's gradient by those
     * @param size takes the squared norm of the gradient by the weights, and gives the size of the step; NaN to return to
     *     the marked weights instead
     */
    void step(UnaryOperator<float[]> loss, DoubleUnaryOperator size) {
        try (NDManager scope = Torch.scope(parent, true)) {
            NDArray flat = Torch.differentiable(scope, weights);
            NDArray expected = network.scores(scope, network.head().split(flat), features)
                    .softmax(1)
                    .matMul(windowNumbers);
            Torch.backward(expected, loss.apply(expected.toFloatArray()));
            NDArray gradient = flat.getGradient();
            double chosen = size.applyAsDouble(gradient.dot(gradient).getFloat());
            if (Double.isNaN(chosen)) {
                Torch.assign(weights, marked);
            } else {
                weights.subi(gradient.muli((float) chosen));
            }
        }
    }
}
