package io.takt.core.foresight.internal;

import io.takt.core.InvalidInputException;
import io.takt.core.StandardCost;
import io.takt.core.internal.ExpectedCost;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The part of the network that predicts what the future does to an open job: one hidden layer, beside a direct path
 * from inputs to outputs. It is plain Java, so that a replay gives the same result on any computer. Immutable.
 */
public final class ForesightHead {
    private static final int HIDDEN = 8;

    // The outputs.
    private static final int DELAY = 0;
    private static final int VARIANCE = 1;
    private static final int HOLDING = 2;
    private static final int CHANGEOVER = 3;
    private static final int OUTPUTS = 4;

    /** A hidden unit has a bias and the features. */
    private static final int HIDDEN_ROW = 1 + Outlook.FEATURES;

    /** An output has a bias, the features and the hidden units. */
    private static final int OUTPUT_ROW = HIDDEN_ROW + HIDDEN;

    private static final int FIRST_HIDDEN = OUTPUTS * OUTPUT_ROW;
    static final int SIZE = FIRST_HIDDEN + HIDDEN * HIDDEN_ROW;

    /** As logarithms. */
    private static final double[] FIRST_BIASES = {-1.2, 0.5, -4, 0};

    private static final double MOST_LOGARITHM = 8;

    private final double[] weights;

    public ForesightHead(double[] weights) {
        if (weights.length != SIZE || !Arrays.stream(weights).allMatch(Double::isFinite)) {
            throw new InvalidInputException("the weights for foresight must be " + SIZE + " finite numbers");
        }
        this.weights = weights.clone();
    }

    /** It predicts the same for every job, whatever the seed, and its hidden units are ready to learn. */
    public static ForesightHead untrained(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] weights = new double[SIZE];
        for (int output = 0; output < OUTPUTS; output++) {
            weights[output * OUTPUT_ROW] = FIRST_BIASES[output];
        }
        for (int index = FIRST_HIDDEN; index < SIZE; index++) {
            weights[index] = random.nextDouble(-0.8, 0.8);
        }
        return new ForesightHead(weights);
    }

    public double[] weights() {
        return weights.clone();
    }

    static boolean isBias(int weight) {
        return weight < FIRST_HIDDEN && weight % OUTPUT_ROW == 0;
    }

    /** The level of each output, how delay follows urgency, and how the changeover price follows the backlog. */
    static boolean isMain(int weight) {
        return isBias(weight)
                || weight == DELAY * OUTPUT_ROW + 1 + Outlook.URGENCY
                || weight == CHANGEOVER * OUTPUT_ROW + 1 + Outlook.BACKLOG;
    }

    ExpectedCost predict(StandardCost known, double earliestEnd, double[] features, Traffic traffic) {
        double[] inputs = Arrays.copyOf(features, Outlook.FEATURES + HIDDEN);
        for (int unit = 0; unit < HIDDEN; unit++) {
            double sum = row(FIRST_HIDDEN + unit * HIDDEN_ROW, features);
            inputs[Outlook.FEATURES + unit] = sum / (1 + Math.abs(sum));
        }
        return new ExpectedCost(
                known,
                earliestEnd,
                output(DELAY, inputs),
                output(VARIANCE, inputs) * traffic.meanWork(),
                output(HOLDING, inputs) * traffic.meanWeight(),
                output(CHANGEOVER, inputs) * traffic.meanWeight());
    }

    private double output(int output, double[] inputs) {
        return StrictMath.exp(Math.max(-MOST_LOGARITHM, Math.min(MOST_LOGARITHM, row(output * OUTPUT_ROW, inputs))));
    }

    private double row(int first, double[] inputs) {
        double sum = weights[first];
        for (int index = 0; index < inputs.length; index++) {
            sum += weights[first + 1 + index] * inputs[index];
        }
        return sum;
    }
}
