package io.takt.core.search;

import io.takt.core.internal.Budget;
import java.util.Arrays;

/**
 * Where the paths of a {@link PairBound} begin. While few jobs are released, a beam proves more than paths do. So paths may
 * begin after the beam's first layers, with the regret that it has proven there as a head start.
 *
 * @param headStart what a path has cost if it begins at each cell from the first on
 * @param mostValue for each job; one that may have run before the first cell must not gain from that
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Opening(int firstCell, double[] headStart, double[] mostValue) {
    private static final int WIDTH = 100;

    /** To be of use, the beam must close this share of the gap, within this share of the work. */
    private static final double LEAST_GAIN = 0.1;

    private static final double MOST_TIME = 0.15;

    /** A job that may have run before starts at the most that it can be worth. */
    double[] firstValues(Prices prices) {
        double[] values = new double[mostValue.length];
        Arrays.setAll(values, job -> Double.isFinite(mostValue[job]) ? mostValue[job] : prices.value()[job]);
        return values;
    }

    static Opening none(Problem problem) {
        double[] unlimited = new double[problem.size];
        Arrays.fill(unlimited, Double.POSITIVE_INFINITY);
        return new Opening(0, new double[1], unlimited);
    }

    static Opening ifOfUse(PairRule rule, Prices prices, int[] order, Budget budget) {
        Problem problem = rule.problem;
        Beam beam = new Beam(problem, prices, order, WIDTH);
        double proven = beam.prove(budget);
        boolean isOfUse = proven - prices.bound() > LEAST_GAIN * (problem.cost(order) - prices.bound())
                && beam.reached() < MOST_TIME * problem.earliestEnd
                && beam.reached() < problem.release[problem.byRelease[problem.size / 2]];
        return isOfUse ? after(rule, prices, proven, beam.reached()) : none(problem);
    }

    /** After a beam under these prices that has proven a bound, and tried no later start than the given one. */
    static Opening after(PairRule rule, Prices prices, double proven, double lastStart) {
        Problem problem = rule.problem;
        int longest = Arrays.stream(rule.length).max().orElseThrow();
        int first = (int) Math.min(rule.cells, Math.ceil(lastStart / problem.timeUnit) + longest);
        double[] mostValue = none(problem).mostValue;
        double counted = 0;
        for (int job = 0; job < problem.size; job++) {
            Profile profile = prices.profiles()[job];
            double worth = prices.value()[job]
                    + profile.unavoidable[profile.stepOf(prices.grid().blockOf(first * problem.timeUnit), 0)];
            // The beam has charged a job that waits at most this much, or its cost had it filled a gap instead.
            if (rule.firstCell[job] < first) {
                worth = Math.max(worth, rule.cost(job, Math.max(first, rule.firstCell[job] + rule.length[job])));
                mostValue[job] = worth;
            }
            counted += worth;
        }
        double[] headStart = new double[Math.min(longest, rule.cells - first + 1)];
        for (int at = 0; at < headStart.length; at++) {
            headStart[at] =
                    proven - counted + prices.curve().total() - prices.curve().until((first + at) * problem.timeUnit);
        }
        return new Opening(first, headStart, mostValue);
    }
}
