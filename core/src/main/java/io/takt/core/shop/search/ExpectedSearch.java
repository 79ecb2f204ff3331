package io.takt.core.shop.search;

import io.takt.core.SolveOptions;
import io.takt.core.internal.Budget;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSolution;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/** The search under foresight. Expected costs have nothing to prove, so it only anneals. */
final class ExpectedSearch {
    // Shares of uphill moves.
    private static final double WARM = 0.06;
    private static final double COLD = 0.005;

    /** With less time than this, a routed shop could not mend what full heat breaks. */
    private static final double ENOUGH_NANOS_PER_PAIR = 2000;

    /** The floor keeps its order unless another is expected to save this share. */
    private static final double LEAST_GAIN = 1e-4;

    private static final double RULE_SHARE = 0.4;

    private ExpectedSearch() {}

    static ShopSolution improve(ShopTables tables, ShopSchedule standing, SolveOptions options, long began) {
        Draft first = Draft.of(standing).priced(tables);
        Budget budget = Budget.of(options, began, () -> false);
        double enough = tables.hasRoutings ? ENOUGH_NANOS_PER_PAIR * tables.jobs * tables.jobs : 0;
        double heat = Math.min(1, (1.0 + budget.remaining()) / (1 + enough));
        Dice dice = new Dice(options.seed());
        Draft start = tables.hasRoutings ? bestStart(tables, first, dice, budget) : first;
        Draft best = new Annealing(tables, dice, budget, draft -> {})
                .run(start, budget.remaining(), heat * WARM, heat * COLD);
        ShopSchedule schedule = best.cost() < first.cost() * (1 - LEAST_GAIN)
                ? StandingMachines.restore(tables, first, best).verified(tables.shop)
                : standing;
        return new ShopSolution(
                schedule, OptionalDouble.empty(), List.of(), Duration.ofNanos(System.nanoTime() - began));
    }

    /** With routings, a little annealing cannot bring a standing schedule up to date as well as the dispatch rule builds one. */
    private static Draft bestStart(ShopTables tables, Draft standing, Dice dice, Budget budget) {
        List<Draft> starts = new ArrayList<>(List.of(standing));
        budget.lend(
                (long) (RULE_SHARE * budget.remaining()),
                () -> new FirstSchedules(tables).offer(dice, budget, draft -> starts.add(draft.priced(tables))));
        return Collections.min(starts, Comparator.comparingDouble(Draft::cost));
    }
}
