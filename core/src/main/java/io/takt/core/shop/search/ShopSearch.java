package io.takt.core.shop.search;

import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.internal.Budget;
import io.takt.core.internal.Crew;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSolution;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Takt's anytime solver for shops. It starts from a dispatch rule, anneals on every thread, and solves a relaxation that
 * both proves a lower bound and leads to good schedules. It stops at its limit, or as soon as the proof is complete. A
 * lone machine without changeovers goes to {@link Search}. Safe to share between threads.
 */
public final class ShopSearch {
    static final String RULE = "rule";

    /** The search ends this much early, so that the answer is there at the limit. */
    private static final long NANOS_TO_VERIFY_A_JOB = 10_000;

    private final @Nullable Consumer<ShopSolution> listener;

    public ShopSearch() {
        listener = null;
    }

    /** The listener hears of better solutions while a solve runs, one at a time, on a solver thread. */
    public ShopSearch(Consumer<ShopSolution> listener) {
        this.listener = listener;
    }

    /**
     * The options' own start and listener are those of a lone machine, and are not used.
     *
     * @throws InvalidInputException if it finds no schedule that keeps every pin
     */
    public ShopSolution solve(Shop shop, SolveOptions options) {
        return solve(shop, null, options);
    }

    /** Starts from a standing schedule, and never answers with a worse one. A job changes machine only for a gain. */
    public ShopSolution improve(ShopSchedule standing, SolveOptions options) {
        return solve(standing.shop(), standing, options);
    }

    /** The dispatch rule alone, with no bound. */
    public static ShopSolution byRule(Shop shop) {
        long began = System.nanoTime();
        ShopSchedule schedule = new FirstSchedules(new ShopTables(shop)).first().verified(shop);
        Duration elapsed = Duration.ofNanos(System.nanoTime() - began);
        return new ShopSolution(
                schedule, OptionalDouble.empty(), List.of(new Solution.Stage(RULE, schedule.cost(), elapsed)), elapsed);
    }

    private ShopSolution solve(Shop shop, @Nullable ShopSchedule standing, SolveOptions options) {
        long began = System.nanoTime();
        ShopTables tables = new ShopTables(shop);
        if (standing != null && tables.costs.areExpected()) {
            return ExpectedSearch.improve(tables, standing, options, began);
        }
        if (LoneMachine.fits(tables)) {
            return new LoneMachine(shop).solve(standing, options, listener);
        }
        FirstSchedules rule = new FirstSchedules(tables);
        Draft first = standing == null ? rule.first() : Draft.of(standing);
        ShopIncumbent incumbent = new ShopIncumbent(tables, began, listener, first, standing != null);
        if (!incumbent.proven()) {
            SplittableRandom seeds = new SplittableRandom(options.seed());
            int threads = options.workLimit().isPresent() ? 1 : options.threads();
            ShopSolve solve = new ShopSolve(tables, rule, incumbent, new Population(tables), threads);
            try (Crew crew = new Crew()) {
                // Every loop asks this often, so it is also when a report that was held back goes out.
                Budget budget = Budget.of(options, began - NANOS_TO_VERIFY_A_JOB * tables.jobs, () -> {
                    incumbent.reportIfDue();
                    return incumbent.proven() || crew.dismissed();
                });
                for (int thread = 1; thread < threads; thread++) {
                    crew.start(new ShopThread(solve, thread, budget.copy(), new Dice(seeds.nextLong())));
                }
                new ShopThread(solve, 0, budget, new Dice(seeds.nextLong())).run();
            }
        }
        return incumbent.solution();
    }
}
