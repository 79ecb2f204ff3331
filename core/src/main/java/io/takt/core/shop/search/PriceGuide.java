package io.takt.core.shop.search;

import io.takt.core.internal.Budget;
import org.jspecify.annotations.Nullable;

/** For a choice of machines without changeovers. The prices say roughly when each job runs; annealing and a beam settle the rest. */
final class PriceGuide implements Guide {
    // Shares of the time.
    private static final double SHORTEST_ANNEALING = 0.004;
    private static final double LONGEST_ANNEALING = 0.03;
    private static final double MORE_PRICING = 0.02;
    private static final double TABULATING = 0.05;

    /** A run takes at least this long for each job. */
    private static final long LEAST_NANOS = 50_000;

    private static final double WARM = 0.01;
    private static final double COLD = 0.002;
    private static final int ROUNDS_PER_PRICING = 4;
    private static final int CROSSING_PERCENT = 60;

    /** In mean durations. */
    private static final double FINEST_CELL = 1.0 / 64;

    private final PriceAscent prices;
    private final Population population;
    private final Annealing annealing;
    private final Budget budget;
    private final Dice dice;
    private final long whole;
    private final long leastNanos;
    private final @Nullable Beams beams;
    private final ShopIncumbent incumbent;
    private int rounds;

    PriceGuide(ShopSolve solve, PriceAscent prices, Annealing annealing, Budget budget, Dice dice) {
        this.prices = prices;
        this.annealing = annealing;
        this.budget = budget;
        this.dice = dice;
        population = solve.population();
        incumbent = solve.incumbent();
        ShopTables tables = solve.tables();
        whole = budget.remaining();
        leastNanos = LEAST_NANOS * tables.jobs;
        PathValues values = PathValues.within(tables, prices.horizon, FINEST_CELL, (long) (TABULATING * whole));
        beams = values == null ? null : new Beams(tables, values, budget);
    }

    @Override
    public Draft round() {
        if (rounds++ % ROUNDS_PER_PRICING == 0 && (rounds == 1 || !prices.hasSettled())) {
            budget.lend((long) (MORE_PRICING * whole), () -> prices.ascend(incumbent, budget));
            if (beams != null) {
                budget.spend(beams.values.update(prices.payments()));
            }
        }
        Draft start = population.isReady() && dice.percent(CROSSING_PERCENT)
                ? population.cross(dice)
                : prices.starts.draw(dice);
        long nanos = Math.max(leastNanos, (long) (dice.between(SHORTEST_ANNEALING, LONGEST_ANNEALING) * whole));
        Draft draft = annealing.run(start == null ? incumbent.best() : start, nanos, WARM, COLD);
        if (beams == null) {
            return draft;
        }
        Draft packed = beams.search(draft, 1);
        incumbent.offer("beam", packed);
        return packed.cost() < draft.cost() ? packed : draft;
    }
}
