package io.takt.core;

import io.takt.core.internal.Require;

/**
 * For completion time C: {@code tardinessWeight·max(0, C − due) + completionWeight·(C − origin)^exponent +
 * lateFee·[C > due] + curve(C)}. A job with no due date has {@link #NO_DUE}.
 */
public record StandardCost(
        double due,
        double tardinessWeight,
        double completionWeight,
        double exponent,
        double origin,
        double lateFee,
        Curve curve)
        implements Cost {
    public static final double NO_DUE = Double.POSITIVE_INFINITY;
    public static final StandardCost FREE = new StandardCost(NO_DUE, 0, 0, 1, 0, 0, Curve.NONE);

    /** Sums of decimal durations round (0.1 + 0.2 > 0.3), and a rounding error must not make a job late. */
    private static final double ON_TIME_TOLERANCE = 1e-13;

    public StandardCost {
        if (due != NO_DUE) {
            Require.finite("due", due);
        }
        Require.notNegative("tardinessWeight", tardinessWeight);
        Require.notNegative("completionWeight", completionWeight);
        Require.positive("exponent", exponent);
        Require.finite("origin", origin);
        Require.notNegative("lateFee", lateFee);
    }

    /** Costs {@code weight} for each unit of time after {@code due}. */
    public static StandardCost tardiness(double due, double weight) {
        return new StandardCost(due, weight, 0, 1, 0, 0, Curve.NONE);
    }

    /** Costs {@code weight} for each unit of time until completion. */
    public static StandardCost completion(double weight) {
        return FREE.withCompletion(weight, 1);
    }

    public StandardCost withCompletion(double weight, double power) {
        return new StandardCost(due, tardinessWeight, weight, power, origin, lateFee, curve);
    }

    public StandardCost withLateFee(double fee) {
        return new StandardCost(due, tardinessWeight, completionWeight, exponent, origin, fee, curve);
    }

    public StandardCost withCurve(Curve extra) {
        return new StandardCost(due, tardinessWeight, completionWeight, exponent, origin, lateFee, extra);
    }

    public boolean hasDue() {
        return due != NO_DUE;
    }

    @Override
    public double at(double completion) {
        double cost = curve.at(completion);
        if (completion - due > ON_TIME_TOLERANCE * Math.abs(due)) {
            cost += tardinessWeight * (completion - due) + lateFee;
        }
        if (completionWeight > 0 && completion > origin) {
            double age = completion - origin;
            cost += completionWeight * (exponent == 1 ? age : Math.pow(age, exponent));
        }
        return cost;
    }
}
