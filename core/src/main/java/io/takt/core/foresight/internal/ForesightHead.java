package io.takt.core.foresight.internal;

import static java.util.Objects.requireNonNull;

import io.takt.core.InvalidInputException;
import io.takt.core.StandardCost;
import io.takt.core.internal.ExpectedCost;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * The part of the network that predicts what the future does to an open job: one hidden layer, beside a direct path
 * from inputs to outputs. It is plain Java, so that a replay gives the same result on any computer. Immutable.
 */
public final class ForesightHead {
    private static final int HIDDEN = 8;
    private static final int OUTPUTS = 4;

    /** A hidden unit has a bias and the features. */
    private static final int HIDDEN_ROW = 1 + Outlook.FEATURES;

    /** An output has a bias, the features and the hidden units. */
    private static final int OUTPUT_ROW = HIDDEN_ROW + HIDDEN;

    private static final int FIRST_HIDDEN = OUTPUTS * OUTPUT_ROW;
    static final int SIZE = FIRST_HIDDEN + HIDDEN * HIDDEN_ROW;

    /** Delay, variance, holding and changeover price, as logarithms. */
    private static final double[] FIRST_BIASES = {-1.2, 0.5, -4, 0};

    private static final double MOST_LOGARITHM = 8;
    private static final String BUNDLED = "foresight.weights";

    private final double[] weights;

    ForesightHead(double[] weights) {
        if (weights.length != SIZE || !Arrays.stream(weights).allMatch(Double::isFinite)) {
            throw new InvalidInputException("the weights for foresight must be " + SIZE + " finite numbers");
        }
        this.weights = weights.clone();
    }

    public static ForesightHead bundled() {
        try (InputStream in = requireNonNull(ForesightHead.class.getResourceAsStream(BUNDLED))) {
            return parse(new String(in.readAllBytes(), StandardCharsets.US_ASCII));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** It predicts the same for every job, and its hidden units are ready to learn. */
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

    /** Reads what {@link #text} wrote. */
    public static ForesightHead parse(String text) {
        try {
            return new ForesightHead(Arrays.stream(text.strip().split("\\s+"))
                    .mapToDouble(Double::parseDouble)
                    .toArray());
        } catch (NumberFormatException e) {
            throw new InvalidInputException("the weights for foresight must be " + SIZE + " finite numbers");
        }
    }

    /** One line for each output, then one for each hidden unit. */
    public String text() {
        StringBuilder text = new StringBuilder();
        for (int index = 0; index < SIZE; index++) {
            int next = index + 1;
            boolean endsRow = next <= FIRST_HIDDEN ? next % OUTPUT_ROW == 0 : (next - FIRST_HIDDEN) % HIDDEN_ROW == 0;
            text.append(String.format(Locale.ROOT, "%.4f", weights[index])).append(endsRow ? '\n' : ' ');
        }
        return text.toString();
    }

    double[] weights() {
        return weights.clone();
    }

    static boolean isBias(int weight) {
        return weight < FIRST_HIDDEN && weight % OUTPUT_ROW == 0;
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
                output(0, inputs),
                output(1, inputs) * traffic.meanWork(),
                output(2, inputs) * traffic.meanWeight(),
                output(3, inputs) * traffic.meanWeight());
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
