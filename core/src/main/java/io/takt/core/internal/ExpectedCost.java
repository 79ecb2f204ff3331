package io.takt.core.internal;

import io.takt.core.Cost;
import io.takt.core.StandardCost;

/**
 * What a job is expected to cost, given the end that a plan for the known jobs gives it. The longer it is planned to
 * wait, the more newcomers will overtake it, and the less sure its end is.
 *
 * @param earliestEnd were it alone in the shop; its wait is its planned end less this
 * @param delay it ends this share of its wait later than planned
 * @param variance of its end, for each unit of its wait
 * @param holding a price for each unit of its wait, which keeps machines from standing idle
 * @param changeoverPrice for each unit of the changeover before it, which delays the jobs still to come
 */
public record ExpectedCost(
        StandardCost known, double earliestEnd, double delay, double variance, double holding, double changeoverPrice)
        implements Cost {
    @Override
    public double at(double completion) {
        double wait = Math.max(0, completion - earliestEnd);
        double end = completion + delay * wait;
        double cost = known.at(end) + holding * wait;
        if (known.hasDue() && wait > 0) {
            // Rounds the corner at the due time. The long tail suits the delays of a queue.
            double late = end - known.due();
            double blurred = Math.sqrt(late * late + variance * wait);
            cost += known.tardinessWeight() * (blurred - Math.abs(late)) / 2;
            if (known.lateFee() > 0 && earliestEnd <= known.due() && blurred > 0) {
                cost += known.lateFee() * (late / blurred - (late > 0 ? 1 : -1)) / 2;
            }
        }
        return cost;
    }

    /** The planned end at which the job is expected to be just on time; infinite if it has no due time. */
    public double due() {
        return earliestEnd + Math.max(0, known.due() - earliestEnd) / (1 + delay);
    }

    /** Whether {@link #slope} gives a tangent that the cost seldom falls much below. */
    public boolean isNearlyConvex() {
        return known.lateFee() == 0
                && known.curve().points().isEmpty()
                && (known.completionWeight() == 0 || known.exponent() == 1);
    }

    public double slope(double completion) {
        double wait = Math.max(0, completion - earliestEnd);
        double slope = holding + (1 + delay) * known.completionWeight();
        double late = completion + delay * wait - known.due();
        double blurred = known.hasDue() ? Math.sqrt(late * late + variance * wait) : 0;
        return blurred == 0
                ? slope
                : slope + known.tardinessWeight() * (1 + delay + ((1 + delay) * late + variance / 2) / blurred) / 2;
    }
}
