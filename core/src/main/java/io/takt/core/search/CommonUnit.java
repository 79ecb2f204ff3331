package io.takt.core.search;

/** The greatest common divisor of real numbers that are fractions of the kinds that people and clocks produce. */
final class CommonUnit {
    /** Whole numbers, decimals, and milliseconds counted in minutes or hours. */
    private static final double[] DENOMINATORS = {1, 1e3, 6e4, 3.6e6, 1e6};

    private static final double TOLERANCE = 1e-15;
    private static final double MAX_NUMERATOR = 1e12;

    private CommonUnit() {}

    /** Returns zero if the values have no common unit. */
    static double of(double[]... groups) {
        for (double denominator : DENOMINATORS) {
            long numerator = commonNumerator(groups, denominator);
            if (numerator > 0) {
                return numerator / denominator;
            }
        }
        return 0;
    }

    private static long commonNumerator(double[][] groups, double denominator) {
        long divisor = 0;
        for (double[] group : groups) {
            for (double value : group) {
                double scaled = Math.abs(value * denominator);
                if (scaled > MAX_NUMERATOR || Math.abs(scaled - Math.rint(scaled)) > TOLERANCE * scaled) {
                    return 0;
                }
                divisor = gcd(Math.round(scaled), divisor);
            }
        }
        return divisor;
    }

    private static long gcd(long a, long b) {
        return b == 0 ? a : gcd(b, a % b);
    }
}
