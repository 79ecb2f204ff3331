package io.takt.cli.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Duration;
import java.util.Locale;

/** Numbers as text, the same in every locale. */
public final class Numbers {
    /** All the digits that a double holds reliably, so that 0.1 + 0.2 prints as 0.3. */
    private static final MathContext RELIABLE = new MathContext(15, RoundingMode.HALF_EVEN);

    /** A number that still has more digits than this was not a short decimal, and keeps them all. */
    private static final int TYPED_DIGITS = 12;

    private static final double LARGEST_EXACT_INTEGER = 0x1p53;

    private Numbers() {}

    /** For programs: no grouping, no exponent, and no digit that is only a rounding error. */
    public static String exact(double value) {
        if (value == Math.rint(value) && Math.abs(value) <= LARGEST_EXACT_INTEGER) {
            return Long.toString((long) value);
        }
        BigDecimal all = BigDecimal.valueOf(value);
        BigDecimal rounded = all.round(RELIABLE).stripTrailingZeros();
        return (rounded.precision() <= TYPED_DIGITS ? rounded : all).toPlainString();
    }

    /** For people: grouped, with two decimals at most, or three significant digits below 1. */
    public static String readable(double value) {
        if (Math.abs(value) < 1) {
            return BigDecimal.valueOf(value)
                    .round(new MathContext(3))
                    .stripTrailingZeros()
                    .toPlainString();
        }
        return new DecimalFormat("#,##0.##", DecimalFormatSymbols.getInstance(Locale.ROOT)).format(value);
    }

    static String percent(double share) {
        return readable(100 * share) + "%";
    }

    static double millis(Duration duration) {
        return Math.round(duration.toNanos() / 1e3) / 1e3;
    }
}
