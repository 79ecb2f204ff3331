package io.takt.core.search;

import io.takt.core.Cost;
import io.takt.core.internal.Budget;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The problem with time running backwards from the end of work, for a beam that builds orders from last to first. Where
 * most jobs can be on time, that beam has few choices to make: a job that is on time at the end of the work that is left
 * may as well go there. A forward beam learns too late what it cost to put a job off. Releases only break ties here, so
 * this finds orders and proves nothing.
 */
final class Mirror {
    final Problem mirrored;

    private final Problem problem;
    private final double end;
    private final double[] onTimeUntil;
    private final int[] byLatestRelease;

    Mirror(Problem problem) {
        this.problem = problem;
        end = problem.earliestEnd;
        onTimeUntil = problem.onTimeUntil();
        Cost[] costs = new Cost[problem.size];
        Arrays.setAll(costs, job -> time -> problem.cost(job, problem.start(job, end - time) + problem.duration[job]));
        mirrored = new Problem(problem, costs);
        byLatestRelease = IntStream.range(0, problem.size)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(job -> -problem.release[job])
                        .thenComparingDouble(job -> -onTimeUntil[job]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The best order that a beam from the end finds; null if the budget ends first. */
    int @Nullable [] beam(Prices prices, int[] standing, int width, Budget budget) {
        int[] found = new Beam(mirrored, of(prices), Orders.reversed(standing), width).runInMirror(this, budget);
        return found == null ? null : Orders.reversed(found);
    }

    /** Lists the jobs not in {@code done} that are on time by a mirrored time, in the order to try them. Returns how many. */
    int listOnTime(long[] done, double time, int[] into) {
        int count = 0;
        for (int job : byLatestRelease) {
            into[count] = job;
            count += isOnTime(job, time) && (done[job >>> 6] >>> job & 1) == 0 ? 1 : 0;
        }
        return count;
    }

    boolean isOnTime(int job, double mirroredStart) {
        return end - mirroredStart <= onTimeUntil[job] + Problem.ROUNDING * end;
    }

    private Prices of(Prices prices) {
        Grid grid = prices.grid();
        double[] paid = new double[grid.cells() + 1];
        double all = prices.curve().until(end);
        Arrays.setAll(paid, cell -> all - prices.curve().until(Math.max(0, end - cell * grid.step())));
        Profile[] profiles = new Profile[problem.size];
        Arrays.setAll(profiles, job -> of(prices.profiles()[job], grid, end - problem.duration[job]));
        return new Prices(new PriceCurve(grid, paid), prices.value(), profiles, prices.margin(), prices.bound());
    }

    private static Profile of(Profile profile, Grid grid, double lastStart) {
        int steps = profile.stepOf(grid.blockOf(lastStart), 0) + 1;
        int[] firstBlock = new int[steps];
        float[] regret = new float[steps];
        for (int step = 0; step < steps; step++) {
            int source = steps - 1 - step;
            regret[step] = profile.regret[source];
            firstBlock[step] = step == 0
                    ? 0
                    : grid.blockOf(
                            Math.max(0, lastStart - profile.firstBlock[source + 1] * grid.block() * grid.step()));
        }
        return new Profile(firstBlock, regret);
    }
}
