package io.takt.core.search;

import java.util.stream.IntStream;

/** {@link Math#pow} from two small tables: faster, and within about 1e-14 of it. Power costs spend their time here. */
final class Power {
    private static final int BITS = 8;
    private static final int SIZE = 1 << BITS;
    private static final int MANTISSA_BITS = 52;
    private static final int BIAS = 1023;
    private static final double LN_2 = Math.log(2);
    private static final double MAX_LOG = 100;

    /** Adding this leaves a number's nearest whole number in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double[] INVERSE =
            IntStream.range(0, SIZE).mapToDouble(i -> SIZE / (SIZE + i + 0.5)).toArray();
    private static final double[] LOG =
            IntStream.range(0, SIZE).mapToDouble(i -> -Math.log(INVERSE[i])).toArray();
    private static final double[] EXP = IntStream.range(0, SIZE)
            .mapToDouble(i -> Math.pow(2, (double) i / SIZE))
            .toArray();

    private Power() {}

    /** The base must be above zero. */
    static double of(double base, double exponent) {
        double log = exponent * log(base);
        return Math.abs(log) < MAX_LOG ? exp(log) : Math.pow(base, exponent);
    }

    private static double log(double value) {
        long bits = Double.doubleToRawLongBits(value);
        long twos = (bits >> MANTISSA_BITS) - BIAS;
        int index = (int) (bits >> (MANTISSA_BITS - BITS)) & (SIZE - 1);
        double x = Double.longBitsToDouble(bits - (twos << MANTISSA_BITS)) * INVERSE[index] - 1;
        double square = x * x;
        return (double) twos * LN_2 + LOG[index] + (x + square * ((x * (1.0 / 3) - 0.5) + square * (x * 0.2 - 0.25)));
    }

    private static double exp(double value) {
        double shifted = value * (SIZE / LN_2) + ROUNDER;
        int steps = (int) Double.doubleToRawLongBits(shifted);
        double x = value - (shifted - ROUNDER) * (LN_2 / SIZE);
        double square = x * x;
        double twos = Double.longBitsToDouble((long) ((steps >> BITS) + BIAS) << MANTISSA_BITS);
        return twos * EXP[steps & (SIZE - 1)] * (1 + x + square * (0.5 + x * (1.0 / 6) + square * (1.0 / 24)));
    }
}
