package io.takt.core.internal;

import io.takt.core.Cost;
import io.takt.core.InvalidInputException;
import io.takt.core.StandardCost;

/** Checks of numbers and costs, with one wording for all of them. */
public final class Require {
    private static final double MAX_COST = 1e200;
    private static final int COST_PROBES = 64;

    private Require() {}

    public static void finite(String field, double value) {
        check(Double.isFinite(value), field, value, "a finite number");
    }

    public static void notNegative(String field, double value) {
        check(Double.isFinite(value) && value >= 0, field, value, "a finite number, zero or more");
    }

    public static void positive(String field, double value) {
        check(Double.isFinite(value) && value > 0, field, value, "a finite number above zero");
    }

    /** A standard cost rises by construction; any other function can only be sampled. */
    public static void risingCost(String job, Cost function, double first, double horizon) {
        int probes = function instanceof StandardCost ? 1 : COST_PROBES;
        double previous = Double.NEGATIVE_INFINITY;
        for (int probe = 0; probe <= probes; probe++) {
            double time = first + Math.max(0, horizon - first) * probe / probes;
            double cost = function.at(time);
            if (!(Math.abs(cost) < MAX_COST)) {
                throw new InvalidInputException("job " + job + ": cost is " + cost + " at time " + time
                        + "; use smaller weights, times or exponent");
            }
            if (cost < previous - 1e-12 * Math.abs(previous)) {
                throw new InvalidInputException("job " + job + ": cost falls to " + cost + " at time " + time
                        + "; a cost must never fall as time passes");
            }
            previous = cost;
        }
    }

    private static void check(boolean holds, String field, double value, String expected) {
        if (!holds) {
            throw new InvalidInputException(field + " is " + value + "; it must be " + expected);
        }
    }
}
