package io.takt.core.search;

import java.util.Arrays;

/**
 * A certificate of quality. Let each job rent machine time at the curve's prices and start wherever its cost plus rent
 * is least; that least is its <em>value</em>. Jobs never overlap, so together they pay at most the curve's total, and
 * no schedule costs less than the sum of values minus that total. This holds for any curve, however it was found.
 *
 * <p>What a start costs a job above its value is its <em>regret</em>, or reduced cost. A schedule costs the bound, plus
 * its jobs' regrets, plus the price of the time it leaves idle.
 *
 * @param margin a start with a regret up to this is promising
 */
@SuppressWarnings("ArrayRecordComponent") // Read in hot loops; never changed or compared.
record Prices(PriceCurve curve, double[] value, Profile[] profiles, double margin, double bound) {
    /** The prices that need no search: time is free, and each job is worth its cost when it runs on release. */
    static Prices free(Problem problem, Grid grid) {
        double[] value = new double[problem.size];
        Arrays.setAll(value, problem::leastCost);
        Profile[] profiles = new Profile[problem.size];
        Arrays.fill(profiles, new Profile(new int[1], new float[1]));
        return new Prices(
                new PriceCurve(grid, new double[grid.cells() + 1]),
                value,
                profiles,
                0,
                Arrays.stream(value).sum());
    }

    double regret(Problem problem, int job, double start) {
        double end = start + problem.duration[job];
        return problem.cost(job, end) + curve.until(end) - curve.until(start) - value[job];
    }

    Grid grid() {
        return curve.grid;
    }
}
