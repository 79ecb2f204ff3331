package io.takt.umsnn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import io.takt.core.InvalidInputException;
import io.takt.core.Schedule;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Optional;

/** Supervised training (section 4) of a private copy of a model's weights, with Adam. For one thread at a time. */
public final class Learner implements AutoCloseable {
    private static final float MOMENTUM = 0.9f;
    private static final float VARIANCE_MEMORY = 0.99f;
    private static final float EPSILON = 1e-8f;

    /** For one example. Those of a batch point different ways, so their sum grows as the root of their number. */
    private static final double MAX_GRADIENT_NORM = 5;

    /** A pass holds about this many input values: any usual batch of the compact preset, or 1,000 jobs of the paper's. */
    private static final long PASS_VALUES = 1 << 25;

    private static final long GPU_PASS_VALUES = 1 << 27;

    /** Sums over the examples that could be used. */
    private record Used(int examples, double crossEntropy) {
        static final Used NONE = new Used(0, 0);

        Used plus(Used other) {
            return new Used(examples + other.examples, crossEntropy + other.crossEntropy);
        }
    }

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
            List<Schedule> labels =
                    batch.stream().filter(label -> label.instance().size() > 0).toList();
            int mostJobs = network.jobsFor(manager.getDevice().isGpu() ? GPU_PASS_VALUES : PASS_VALUES);
            Used used = Used.NONE;
            for (List<Schedule> together :
                    Batch.runs(labels, label -> label.instance().size(), mostJobs)) {
                used = used.plus(addGradient(together, total).orElseGet(() -> addOneByOne(together, total)));
            }
            return used.examples > 0 && descend(total.divi((float) used.examples), rate)
                    ? used.crossEntropy / used.examples
                    : Double.NaN;
        }
    }

    private Used addOneByOne(List<Schedule> labels, NDArray total) {
        return labels.stream()
                .map(label -> addGradient(List.of(label), total).orElse(Used.NONE))
                .reduce(Used.NONE, Used::plus);
    }

    /** One pass forward and one back. Empty if the gradient is not finite, and then nothing is added. */
    private Optional<Used> addGradient(List<Schedule> labels, NDArray total) {
        try (NDManager scope = Torch.scope(manager, true)) {
            NDArray flat = Torch.differentiable(scope, weights);
            List<Jobs> instances =
                    labels.stream().map(label -> new Jobs(label.instance())).toList();
            Batch batch = new Batch(instances, network.preset().input(), () -> false);
            NDArray output = network.logChances(scope, flat, batch);
            float[] logChances = output.toFloatArray();
            float[] chances = output.exp().toFloatArray();
            FloatBuffer slopes = FloatBuffer.allocate(chances.length);
            double crossEntropy = 0;
            for (int index = 0; index < labels.size(); index++) {
                Loss loss = new Loss(
                        instances.get(index),
                        labels.get(index),
                        batch.partOf(index, logChances),
                        batch.partOf(index, chances));
                slopes.put(loss.gradient());
                crossEntropy += loss.crossEntropy();
            }
            Torch.backward(output, slopes.array());
            NDArray gradient = flat.getGradient();
            double norm = Math.sqrt(gradient.dot(gradient).getFloat());

            if (!Double.isFinite(norm + crossEntropy)) {
                return Optional.empty();
            }
            total.addi(gradient.muli((float) Math.min(1, MAX_GRADIENT_NORM * Math.sqrt(labels.size()) / norm)));
            return Optional.of(new Used(labels.size(), crossEntropy));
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
        Torch.assign(mean, nextMean);
        Torch.assign(variance, nextVariance);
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
            Torch.assign(mean, halves.get(0));
            Torch.assign(variance, halves.get(1));
        }
        steps = stepsTaken;
    }

    @Override
    public void close() {
        manager.close();
    }
}
