package io.takt.core.shop.search;

import io.takt.core.internal.Budget;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * One thread's simulated annealing. Costs have no common scale, so it steers by the share of moves that raise the cost
 * and are still taken, and sets the temperature to keep that share on a falling curve.
 */
final class Annealing {
    private static final int MOVES_PER_CHECK = 64;

    /** The temperature is corrected after this many uphill moves have been taken, or should have been. */
    private static final int SAMPLE = 30;

    /** The last share of a run, in which it cools to nothing. */
    private static final double QUENCH = 0.15;

    /** The most that one correction changes the temperature. */
    private static final double GAIN = 0.05;

    private final ShopTables tables;
    private final Moves moves;
    private final Dice dice;
    private final Budget budget;
    private final Consumer<Draft> progress;

    /** For each first share, where the last such run found it, so that a short run need not search again. */
    private final Map<Double, Double> firstTemperatures = new HashMap<>();

    Annealing(ShopTables tables, Dice dice, Budget budget, Consumer<Draft> progress) {
        this.progress = progress;
        this.tables = tables;
        this.moves = Moves.of(tables);
        this.dice = dice;
        this.budget = budget;
    }

    /** Runs for a time, from one share of uphill moves down to another, and returns the best schedule that it saw: if that is the start, then its last. */
    Draft run(Draft start, long nanos, double firstShare, double lastShare) {
        if (budget.remaining() == 0) {
            return start;
        }
        moves.load(start);
        double temperature = firstTemperatures.getOrDefault(
                firstShare, 0.01 * Math.abs(start.cost()) / tables.jobs + Double.MIN_NORMAL);
        Draft best = start;
        Draft reported = start;
        long began = budget.spent();
        int sinceBest = 0;
        double expected = 0;
        int uphill = 0;
        for (double done = 0;
                done < 1 && budget.spend(moves.takeSteps());
                done = (budget.spent() - began) / (1.0 + nanos)) {
            // Where nearly every move costs much, even the last share needs heat, so a run ends by cooling to nothing.
            double heat = temperature * Math.min(1, (1 - done) / QUENCH);
            for (int move = 0; move < MOVES_PER_CHECK; move++) {
                uphill += moves.tryOne(dice, heat * dice.exponential()) > 1e-9 * temperature ? 1 : 0;
                // A copy takes as long as the shop is large, so a long descent is not copied at every step.
                if (++sinceBest > tables.jobs / 32 && ShopIncumbent.isBelow(moves.cost(), best.cost())) {
                    best = moves.draft();
                    sinceBest = 0;
                }
            }
            expected += MOVES_PER_CHECK * firstShare * StrictMath.pow(lastShare / firstShare, done);
            if (heat == temperature && (uphill >= SAMPLE || expected >= SAMPLE)) {
                temperature *= 1 + GAIN * (expected - uphill) / Math.max(expected, uphill);
                temperature = Math.max(Double.MIN_NORMAL, Math.min(temperature, 1e200));
                if (done < 0.1) {
                    firstTemperatures.put(firstShare, temperature);
                }
                expected = 0;
                uphill = 0;
            }
            if (best.cost() < reported.cost()) {
                reported = best;
                progress.accept(best);
            }
        }
        return best.cost() < start.cost() ? best : moves.draft();
    }
}
