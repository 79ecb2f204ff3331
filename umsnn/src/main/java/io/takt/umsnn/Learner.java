package io.takt.umsnn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import io.takt.core.InvalidInputException;
import io.takt.core.Schedule;
import java.util.List;

/** Supervised training (section 4) of a private copy of a model's weights, with Adam. For one thread at a time. */
public final class Learner implements AutoCloseable {
    private static final float MOMENTUM = 0.9f;
    private static final float VARIANCE_MEMORY = 0.99f;
    private static final float EPSILON = 1e-8f;

    /** No example pulls harder than this, so that one odd instance cannot throw the weights off. */
    private static final double MAX_GRADIENT_NORM = 5;

    private final Network network;
    private final NDManager manager;
    private final NDArray weights;
    private final NDArray mean;
    private final NDArray variance;
    private long steps;

    public Learner(Model start, Device device) {
        network = new Network(start.preset());
        manager = Torch.open(device);
        weights = Torch.tensor(manager, start.weights(), network.size());
        mean = manager.zeros(new Shape(network.size()));
        variance = manager.zeros(new Shape(network.size()));
    }

    /**
     * Takes one step on a batch of good schedules. An example whose gradient is not finite is left out.
     *
     * @return the mean cross-entropy; NaN if no example could be used, and then nothing has changed
     */
    public double learn(List<Schedule> batch, double rate) {
        try (NDManager scope = manager.newSubManager()) {
            NDArray total = scope.zeros(weights.getShape());
            double loss = 0;
            int used = 0;
            for (Schedule label : batch) {
                double entropy = label.instance().size() == 0 ? Double.NaN : addGradient(label, total);
                if (Double.isFinite(entropy)) {
                    loss += entropy;
                    used++;
                }
            }
            return used > 0 && descend(total.divi((float) used), rate) ? loss / used : Double.NaN;
        }
    }

    private double addGradient(Schedule label, NDArray total) {
        try (NDManager scope = Torch.scope(manager, true)) {
            NDArray flat = weights.stopGradient();
            flat.attach(scope);
            flat.setRequiresGradient(true);
            Jobs jobs = new Jobs(label.instance());
            NDArray logChances = network.logChances(scope, flat, jobs);
            Loss loss = new Loss(jobs, label, logChances);
            Torch.backward(logChances, loss.gradient());
            NDArray gradient = flat.getGradient();
            double norm = Math.sqrt(gradient.dot(gradient).getFloat());
            if (!Double.isFinite(norm)) {
                return Double.NaN;
            }
            total.addi(gradient.muli((float) Math.min(1, MAX_GRADIENT_NORM / norm)));
            return loss.crossEntropy();
        }
    }

    /** The left operands are all the gradient's, so every temporary dies with its scope. */
    private boolean descend(NDArray gradient, double rate) {
        NDArray nextMean = gradient.mul((1 - MOMENTUM) / MOMENTUM).addi(mean).muli(MOMENTUM);
        NDArray nextVariance = gradient.square()
                .muli((1 - VARIANCE_MEMORY) / VARIANCE_MEMORY)
                .addi(variance)
                .muli(VARIANCE_MEMORY);
        double unbiased = Math.sqrt(1 - Math.pow(VARIANCE_MEMORY, steps + 1.0)) / (1 - Math.pow(MOMENTUM, steps + 1.0));
        NDArray move = nextMean.div(nextVariance.sqrt().addi(EPSILON)).muli((float) (rate * unbiased));
        if (!Float.isFinite(move.dot(move).getFloat())) {
            return false;
        }
        weights.subi(move);
        mean.muli(0f).addi(nextMean);
        variance.muli(0f).addi(nextVariance);
        steps++;
        return true;
    }

    /** The weights as they are now. */
    public Model model() {
        return Model.of(network.preset(), Torch.floats(weights));
    }

    /** Adam's memory, for a checkpoint: the running means of the gradient, then those of its square. */
    public float[] moments() {
        try (NDArray both = mean.concat(variance)) {
            return Torch.floats(both);
        }
    }

    public long steps() {
        return steps;
    }

    /** Continues from a checkpoint's {@link #moments} and {@link #steps}. */
    public void restore(float[] moments, long stepsTaken) {
        if (moments.length != 2L * network.size()) {
            throw new InvalidInputException("the checkpoint's optimiser state does not fit its model");
        }
        try (NDManager scope = manager.newSubManager()) {
            NDList halves = Torch.tensor(scope, moments, moments.length).split(2);
            mean.muli(0f).addi(halves.get(0));
            variance.muli(0f).addi(halves.get(1));
        }
        steps = stepsTaken;
    }

    @Override
    public void close() {
        manager.close();
    }
}
