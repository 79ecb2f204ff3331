package io.takt.core.shop.search;

import static io.takt.core.shop.search.ShopTables.NONE;

import io.takt.core.internal.Budget;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Raises the bound of a {@link PricedShop}: prices rise where too many jobs want a machine, and fall where none does. */
final class PriceAscent {
    /** The grid is as fine as leaves time for this many rounds. */
    private static final int ROUNDS = 150;

    private static final double NANOS_PER_CELL = 1.2;
    private static final int MOST_CELLS_OF_ALL_JOBS = 8_000_000;

    /** A cell much longer than a job would round most of the work away. */
    private static final double COARSEST = 1;

    /** The share of each round's excess demand in the direction. The rest is that of earlier rounds, which damps zigzags. */
    private static final double NEWS = 0.05;

    private static final double SHORTEST_STRIDE = 1e-5;
    private static final int FAILURES_TO_SHORTEN = 12;

    /** Steps are smoothed over this many mean durations at first, and over less each time that the stride gets short. */
    private static final double FIRST_SMOOTHING = 0.5;

    private static final double SHORT_STRIDE = 0.01;

    final double horizon;
    final PricedStarts starts;
    private final ShopTables tables;
    private final PricedShop priced;
    private final long stepsPerRound;
    private final double[][] direction;
    private Stride stride = new Stride(FAILURES_TO_SHORTEN);
    private double smoothing;
    private double[][] prices;
    private double[][] trial;
    private double bound = Double.NEGATIVE_INFINITY;

    private PriceAscent(ShopTables tables, PricedShop priced, long stepsPerRound) {
        this.tables = tables;
        this.priced = priced;
        smoothing = FIRST_SMOOTHING * tables.meanDuration;
        horizon = priced.cell * priced.cells;
        starts = new PricedStarts(tables);
        this.stepsPerRound = stepsPerRound;
        direction = new double[tables.machines][priced.cells];
        prices = new double[tables.machines][priced.cells];
        trial = new double[tables.machines][priced.cells];
    }

    /** One that has had its first rounds, on a grid that suits the time. Null if that is too little for a useful grid. */
    static @Nullable PriceAscent within(ShopTables tables, Draft start, long nanos, Budget budget) {
        ShopTiming best = new ShopTiming(tables);
        best.load(start);
        double horizon = best.horizon();
        long choices = Arrays.stream(PricedShop.groupsOfJobs(tables))
                .mapToLong(groups -> groups.length)
                .sum();
        long linked = IntStream.range(0, tables.jobs)
                .filter(job -> !PricedShop.standsAlone(tables, job))
                .count();
        long rows = choices + 3 * linked + 20L * tables.machines;
        double affordable = Math.min(
                (double) MOST_CELLS_OF_ALL_JOBS / rows,
                nanos / (NANOS_PER_CELL * rows * (tables.hasCalendars ? 2 : 1) * ROUNDS));
        double finest = Math.max(horizon / affordable, tables.meanDuration / 256);
        // Whole times are exact on a grid of whole cells, and dividing by a power of two is exact for any.
        double cell = tables.hasWholeTimes() ? Math.ceil(finest) : Math.scalb(2.0, Math.getExponent(finest));
        if (!(horizon > 0 && cell <= COARSEST * tables.meanDuration)) {
            return null;
        }
        int cells = (int) Math.ceil(horizon / cell);
        PriceAscent ascent = new PriceAscent(tables, new PricedShop(tables, cell, cells), rows * cells / 2);
        ascent.startFrom(best, budget);
        return ascent.bound > Double.NEGATIVE_INFINITY ? ascent : null;
    }

    /** Goes on until the budget ends, or the bound stops rising. */
    void ascend(ShopIncumbent incumbent, Budget budget) {
        incumbent.raiseBound(bound);
        while (!hasSettled() && budget.spend(stepsPerRound)) {
            step(stride.share() * (incumbent.best().cost() - bound));
            stride.after(evaluate(NEWS));
            incumbent.raiseBound(bound);
            if (stride.share() < SHORT_STRIDE && smoothing > priced.cell) {
                smoothing /= 3;
                stride = new Stride(FAILURES_TO_SHORTEN);
            }
        }
    }

    boolean hasSettled() {
        return stride.share() < SHORTEST_STRIDE;
    }

    /** What each job pays at the best prices. */
    double[] payments() {
        priced.bound(prices);
        return priced.paid;
    }

    private void startFrom(ShopTiming best, Budget budget) {
        double[][] marginal = marginalPrices(best);
        for (double share = 1; share > 0.1 && budget.spend(stepsPerRound); share /= 2) {
            for (int group = 0; group < tables.machines; group++) {
                double scale = share;
                double[] row = marginal[group];
                Arrays.setAll(trial[group], time -> scale * row[time]);
            }
            evaluate(1);
        }
    }

    /** Keeps the trial prices if they give a higher bound. */
    private boolean evaluate(double news) {
        double value = priced.bound(trial);
        starts.add(priced.starts, priced.groups);
        boolean higher = value > bound;
        for (int group = 0; (higher || news < 1) && group < tables.machines; group++) {
            for (int time = 0; time < priced.cells; time++) {
                direction[group][time] +=
                        news * (priced.use[group][time] - priced.groupSize[group] - direction[group][time]);
            }
        }
        if (higher) {
            bound = value;
            double[][] spare = prices;
            prices = trial;
            trial = spare;
        }
        return higher;
    }

    /** Moves the prices so far that the bound would gain this much, if it went on rising as it does here. */
    private void step(double gain) {
        double slope = 0;
        double keep = StrictMath.exp(-priced.cell / smoothing);
        for (int group = 0; group < tables.machines; group++) {
            double[] change = trial[group];
            for (int time = 0; time < priced.cells; time++) {
                change[time] = prices[group][time] > 0 ? direction[group][time] : Math.max(0, direction[group][time]);
            }
            smooth(change, keep);
            for (int time = 0; time < priced.cells; time++) {
                slope += prices[group][time] > 0 || change[time] > 0 ? change[time] * direction[group][time] : 0;
            }
        }
        double length = slope > 0 ? gain / slope : 0;
        for (int group = 0; group < tables.machines; group++) {
            for (int time = 0; time < priced.cells; time++) {
                trial[group][time] = Math.max(0, prices[group][time] + length * trial[group][time]);
            }
        }
    }

    /** Good prices change slowly with time, while the demand of one round is ragged. */
    private static void smooth(double[] values, double keep) {
        for (int time = 1; time < values.length; time++) {
            values[time] += keep * (values[time - 1] - values[time]);
        }
        for (int time = values.length - 2; time >= 0; time--) {
            values[time] += keep * (values[time + 1] - values[time]);
        }
    }

    /** What it would cost the best schedule to lose each cell: from nothing, prices would take thousands of rounds. */
    private double[][] marginalPrices(ShopTiming best) {
        double[][] marginal = new double[tables.machines][priced.cells];
        for (int job = 0; job < tables.jobs; job++) {
            int group = priced.groupOf[best.links.machine[job]];
            int previous = best.links.previous[job];
            double from = previous == NONE ? 0 : best.ends[previous];
            for (int time = (int) (from / priced.cell); time < (int) (best.ends[job] / priced.cell); time++) {
                double done = (time * priced.cell - from) / (best.ends[job] - from);
                double pressure = best.paths.pressure[job] - Math.max(0, done) * best.paths.slope[job];
                marginal[group][time] += Math.max(0, pressure) * priced.cell / priced.groupSize[group];
            }
        }
        return marginal;
    }
}
