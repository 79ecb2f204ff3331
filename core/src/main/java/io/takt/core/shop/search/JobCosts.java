package io.takt.core.shop.search;

import io.takt.core.Cost;
import io.takt.core.StandardCost;
import io.takt.core.internal.ExpectedCost;
import io.takt.core.shop.ShopJob;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The jobs' costs, and their slopes. A convex cost lies above its tangent, which lets a move be rejected before it is
 * priced in full. Any other cost has no usable slope, and a move might save all that it is above its least.
 */
final class JobCosts {
    /** Marks a job as worth hurrying, and is too small to tip a bound. */
    private static final double TOKEN_SLOPE = 1e-9;

    private static final int MOST_JOBS_PRICED_IN_FULL = 100;

    private final Cost[] costs;
    private final boolean[] linear;
    private final boolean[] convex;
    private final double[] due;
    private final double[] lateWeight;
    private final double[] ageWeight;
    private final double[] origin;
    private final double[] least;
    private final double[] changeoverPrice;

    /**
     * Over a break a shift in time can grow or vanish, so with calendars no tangent holds. A large shop uses them all the
     * same: it gains more from the further moves than it loses by the good ones that are rejected.
     */
    JobCosts(List<ShopJob> jobs, double[] earliestEnd, boolean hasCalendars) {
        int size = jobs.size();
        costs = jobs.stream().map(ShopJob::cost).toArray(Cost[]::new);
        linear = new boolean[size];
        convex = new boolean[size];
        due = new double[size];
        lateWeight = new double[size];
        ageWeight = new double[size];
        origin = new double[size];
        least = new double[size];
        changeoverPrice = new double[size];
        for (int job = 0; job < size; job++) {
            if (costs[job] instanceof StandardCost cost
                    && cost.lateFee() == 0
                    && cost.curve().points().isEmpty()) {
                linear[job] = cost.completionWeight() == 0 || (cost.exponent() == 1 && cost.origin() <= 0);
                convex[job] =
                        (!hasCalendars || size > MOST_JOBS_PRICED_IN_FULL) && (linear[job] || cost.exponent() >= 1);
                due[job] = cost.due();
                lateWeight[job] = cost.tardinessWeight();
                ageWeight[job] = cost.completionWeight();
                origin[job] = cost.origin();
            } else if (costs[job] instanceof ExpectedCost cost) {
                convex[job] = (!hasCalendars || size > MOST_JOBS_PRICED_IN_FULL) && cost.isNearlyConvex();
                changeoverPrice[job] = cost.changeoverPrice();
            }
            least[job] = at(job, earliestEnd[job]);
        }
    }

    double at(int job, double end) {
        if (!linear[job]) {
            return costs[job].at(end);
        }
        double late = end - due[job];
        return (late > 0 ? lateWeight[job] * late : 0) + ageWeight[job] * (end - origin[job]);
    }

    double ofChangeover(int job, double setup) {
        return changeoverPrice[job] * setup;
    }

    /** Whether these are not the costs of the known jobs, but what {@link ExpectedCost foresight} expects. */
    boolean areExpected() {
        return Arrays.stream(costs).anyMatch(ExpectedCost.class::isInstance);
    }

    /** The slope of a tangent below the cost. */
    double slope(int job, double end, double cost) {
        if (!convex[job]) {
            return cost > least[job] ? TOKEN_SLOPE : 0;
        }
        if (!linear[job] && costs[job] instanceof ExpectedCost expected) {
            return expected.slope(end);
        }
        double late = end > due[job] ? lateWeight[job] : 0;
        if (linear[job]) {
            return late + ageWeight[job];
        }
        double exponent = ((StandardCost) costs[job]).exponent();
        return late + (end > origin[job] ? ageWeight[job] * exponent * Math.pow(end - origin[job], exponent - 1) : 0);
    }

    /** What an earlier end could save beyond the tangent. */
    double beyondSlope(int job, double cost) {
        return convex[job] ? 0 : cost - least[job];
    }

    /** No schedule costs less: each job is alone in the shop with its predecessors. */
    double leastTotal() {
        return Arrays.stream(least).sum();
    }

    /** Whether a job that ends at a whole time has a whole cost. */
    boolean areWhole() {
        return Arrays.stream(costs)
                .allMatch(any -> any instanceof StandardCost cost
                        && cost.curve().points().isEmpty()
                        && DoubleStream.of(
                                        cost.due(),
                                        cost.tardinessWeight(),
                                        cost.completionWeight(),
                                        cost.exponent(),
                                        cost.origin(),
                                        cost.lateFee())
                                .allMatch(value -> value == Math.rint(value)));
    }
}
