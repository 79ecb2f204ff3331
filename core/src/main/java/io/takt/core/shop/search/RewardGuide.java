package io.takt.core.shop.search;

import io.takt.core.internal.Budget;
import org.jspecify.annotations.Nullable;

/** For machines that are alike, with changeovers. Each round tunes the rewards, runs a beam, and polishes its result. */
final class RewardGuide implements Guide {
    // Shares of the time.
    private static final double FIRST_TUNING = 0.12;
    private static final double TUNING = 0.02;
    private static final double POLISH = 0.005;
    private static final double ONE_ROUND_OF_TUNING = 1.0 / 300;

    private static final double COLD = 0.002;
    private static final int ROUNDS_PER_PROOF = 6;

    /** In mean durations. The values are smooth, and rewards need many rounds. */
    private static final double FINEST_CELL = 0.25;

    private final ShopIncumbent incumbent;
    private final Annealing annealing;
    private final Budget budget;
    private final Dice dice;
    private final Beams beams;
    private final RewardAscent rewards;
    private final long whole;
    private int rounds;

    private RewardGuide(
            ShopSolve solve, ShopTiming best, PathValues values, Annealing annealing, Budget budget, Dice dice) {
        incumbent = solve.incumbent();
        this.annealing = annealing;
        this.budget = budget;
        this.dice = dice;
        whole = budget.remaining();
        beams = new Beams(solve.tables(), values, budget);
        rewards = new RewardAscent(solve.tables(), values, best);
    }

    /** Null where paths do not fit the shop, or the time affords no useful grid. */
    static @Nullable RewardGuide of(ShopSolve solve, Annealing annealing, Budget budget, Dice dice) {
        ShopTiming best = new ShopTiming(solve.tables());
        best.load(solve.incumbent().best());
        PathValues values = PathValues.within(
                solve.tables(), best.horizon(), FINEST_CELL, (long) (ONE_ROUND_OF_TUNING * budget.remaining()));
        return values == null ? null : new RewardGuide(solve, best, values, annealing, budget, dice);
    }

    boolean canProve() {
        return rewards.canProve;
    }

    @Override
    public Draft round() {
        double share = rounds == 0 ? FIRST_TUNING : TUNING;
        budget.lend(
                (long) (share * whole), () -> rewards.ascend(incumbent.best().cost(), budget));
        if (rounds++ % ROUNDS_PER_PROOF == 0) {
            rewards.prove(incumbent, budget);
        }
        Draft found = beams.search(incumbent.best(), dice.between(0.4, 1.6));
        incumbent.offer("beam", found);
        Draft polished = annealing.run(found, (long) (POLISH * whole), COLD, COLD / 2);
        return polished.cost() < found.cost() ? polished : found;
    }
}
