package io.takt.core.search;

import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.Schedule;
import io.takt.core.SolveOptions;
import io.takt.core.internal.Budget;
import java.util.stream.IntStream;

/** Rules out start times by reduced cost, so that an integer-programming solver can take the time-indexed model. */
public final class StartTimes {
    private static final int MAX_HORIZON = 4_000_000;
    private static final int ROUNDS_WITHOUT_GAIN = 12;

    /** A round gains if it closes this share of the gap. */
    private static final double GAIN = 0.002;

    private final Problem problem;
    private final Prices prices;

    private StartTimes(Problem problem, Prices prices) {
        this.problem = problem;
        this.prices = prices;
    }

    /**
     * Raises the Lagrangian bound until it stalls or the options' limit is reached, on one thread.
     *
     * @param incumbent any schedule of the instance; a good one makes the bound rise faster
     * @throws InvalidInputException unless durations and releases are whole numbers
     */
    public static StartTimes price(Instance instance, Schedule incumbent, SolveOptions options) {
        long began = System.nanoTime();
        Problem problem = new Problem(instance);
        if (problem.timeUnit < 1 || problem.timeUnit % 1 != 0 || problem.horizon / problem.timeUnit > MAX_HORIZON) {
            throw new InvalidInputException("the time-indexed model needs jobs with whole durations and releases, and"
                    + " a horizon of at most " + MAX_HORIZON + "; use a coarser unit of time");
        }
        Incumbent best = new Incumbent(problem, began, solution -> {});
        best.offer("start", incumbent.order());
        Grid grid = Grid.exact(problem);
        Relaxation relaxation = new Relaxation(problem, grid, best);
        Budget budget = Budget.of(options, began, best::proven);
        Prices prices = null;
        for (int stalled = 0; stalled < ROUNDS_WITHOUT_GAIN; stalled++) {
            Prices next = relaxation.next(budget);
            if (next == null) {
                break;
            }
            if (prices == null || next.bound() > prices.bound()) {
                stalled = prices == null || next.bound() - prices.bound() > GAIN * (best.cost() - prices.bound())
                        ? -1
                        : stalled;
                prices = next;
            }
        }
        return new StartTimes(problem, prices == null ? Prices.free(problem, grid) : prices);
    }

    public double lowerBound() {
        return prices.bound();
    }

    /**
     * The job's start times whose reduced cost is at most {@code slack}, in rising order. A schedule without needless
     * waiting that costs at most {@code lowerBound() + slack} uses no others.
     */
    public int[] within(int job, double slack) {
        Profile profile = prices.profiles()[job];
        Grid grid = prices.grid();
        int unit = (int) problem.timeUnit;
        double duration = problem.duration[job];
        double limit = slack
                + 1e3
                        * Problem.ROUNDING
                        * (Math.abs(prices.bound()) + prices.curve().total());
        IntStream.Builder starts = IntStream.builder();
        for (int step = 0; step < profile.regret.length; step++) {
            double from = Math.max(problem.release[job], profile.firstBlock[step] * grid.block() * grid.step());
            double to = step + 1 < profile.regret.length
                    ? profile.firstBlock[step + 1] * grid.block() * grid.step() - unit
                    : problem.horizon - duration;
            for (int start = (int) from; start <= to && profile.regret[step] <= limit; start += unit) {
                if (prices.regret(problem, job, start) <= limit) {
                    starts.add(start);
                }
            }
        }
        return starts.build().toArray();
    }
}
