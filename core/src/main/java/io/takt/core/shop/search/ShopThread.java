package io.takt.core.shop.search;

import io.takt.core.internal.Budget;
import org.jspecify.annotations.Nullable;

/**
 * What one thread of a solve does. All tune the rule and anneal. The first also works on the proof, and follows a
 * {@link Guide}.
 */
final class ShopThread implements Runnable {
    // Shares of the time.
    private static final double TUNING = 0.02;
    private static final double LONG_TUNING = 0.15;
    private static final double FIRST_POLISH = 0.03;
    private static final double PRICING = 0.12;
    private static final double BRANCHING = 0.75;
    private static final double TRIAL_OF_GUIDE = 0.5;
    private static final double FRESH_RUN = 0.02;
    private static final double CROSSED_RUN = 0.005;

    /** The last share of the time. Begun sooner, crossing leaves all members in the first deep valley. */
    private static final double CROSSING = 0.5;

    /** After its trial, a guide is left if its best is this much dearer than the best of all. */
    private static final double BEHIND = 1.01;

    // The time for a solve, in short runs.
    private static final double ENOUGH_FOR_MORE_GUIDES = 15;
    private static final double ENOUGH_FOR_SHORT_RUNS = 80;

    /** Each guide has tables of its own. */
    private static final int MOST_GUIDES = 4;

    /**
     * The shares of uphill moves with which runs begin and end.
     *
     * @param hot for a run that may leave its start far behind
     * @param warm for one that should keep what it was given
     * @param coolerLevels short runs take turns at this many levels, each a quarter of the last
     * @param nanosPerPair the length of a short run, for each pair of jobs
     * @param enoughRuns with less time than this many short runs, a schedule would not recover from the full heat
     * @param falloff the power by which the heat then falls with the time
     */
    private record Heat(
            double hot,
            double warm,
            double cold,
            int coolerLevels,
            long nanosPerPair,
            double enoughRuns,
            double falloff) {
        static final Heat SEQUENCES = new Heat(0.08, 0.015, 0.002, 3, 10_000, 10, 0.3);

        /** These moves aim at critical jobs, so far more of them are worth taking. */
        static final Heat ROUTINGS = new Heat(0.11, 0.05, 0.015, 1, 2500, 1, 0.5);

        /** Batches form only at less heat. */
        static final Heat ROUTED_BATCHES = new Heat(0.09, 0.035, 0.008, 1, 2500, 1, 0.5);

        double scale(double shortRuns) {
            return StrictMath.pow(Math.min(1, shortRuns / enoughRuns), falloff);
        }

        static Heat of(ShopTables tables) {
            if (!tables.hasRoutings) {
                return SEQUENCES;
            }
            return tables.hasChangeovers ? ROUTED_BATCHES : ROUTINGS;
        }
    }

    private final ShopSolve solve;
    private final ShopTables tables;
    private final ShopIncumbent incumbent;
    private final int index;
    private final Budget budget;
    private final Dice dice;
    private final Heat heat;
    private final long shortRun;
    private final long whole;
    private double bestGuided = ShopTables.NEVER;

    ShopThread(ShopSolve solve, int index, Budget budget, Dice dice) {
        this.solve = solve;
        this.index = index;
        this.budget = budget;
        this.dice = dice;
        tables = solve.tables();
        incumbent = solve.incumbent();
        heat = Heat.of(tables);
        shortRun = heat.nanosPerPair() * tables.jobs * tables.jobs;
        whole = budget.remaining();
    }

    @Override
    public void run() {
        // Where annealing has time for only a few moves of each step, a better rule gains more.
        double tuning = tables.hasRoutings && whole < shortRun / 2 ? LONG_TUNING : TUNING;
        budget.lend(share(tuning), () -> solve.rule().tune(dice, budget, draft -> incumbent.offer("rule", draft)));
        Draft first = incumbent.best();
        Annealing annealing = new Annealing(tables, dice, budget, draft -> incumbent.offer("annealing", draft));
        boolean pricesGuide = !tables.hasRoutings && !tables.hasChangeovers;
        if (index == 0 || (pricesGuide && index < MOST_GUIDES && whole > ENOUGH_FOR_MORE_GUIDES * shortRun)) {
            // Prices, rewards and the branching all start from a good schedule.
            annealing.run(first, Math.min(share(FIRST_POLISH), 2 * shortRun), heat.warm(), heat.cold());
            Guide guide = relax(annealing, pricesGuide);
            if (index == 0 && tables.jobs <= ExactSearch.MOST_JOBS) {
                branch(guide);
            }
            if (guide != null) {
                budget.lend(share(TRIAL_OF_GUIDE), () -> follow(guide));
                if (solve.threads() > 1
                        && bestGuided <= BEHIND * incumbent.best().cost()) {
                    follow(guide);
                }
            }
        }
        anneal(annealing, first);
    }

    /** Proves a first bound, unless the guide will prove a better one. */
    private @Nullable Guide relax(Annealing annealing, boolean pricesGuide) {
        RewardGuide byRewards = tables.hasChangeovers ? RewardGuide.of(solve, annealing, budget, dice) : null;
        if (byRewards != null && byRewards.canProve()) {
            return byRewards;
        }
        PriceAscent prices = PriceAscent.within(tables, incumbent.best(), share(PRICING), budget);
        if (prices != null) {
            budget.lend(share(PRICING), () -> prices.ascend(incumbent, budget));
        }
        return prices != null && pricesGuide ? new PriceGuide(solve, prices, annealing, budget, dice) : byRewards;
    }

    /** A guide's first round often gives the optimum, or a proof. */
    private void branch(@Nullable Guide guide) {
        if (guide != null) {
            solve.population().offer(guide.round());
        }
        ExactSearch exact = new ExactSearch(
                tables, budget, () -> incumbent.best().cost(), draft -> incumbent.offer("exact", draft));
        budget.lend((long) (BRANCHING * budget.remaining()), () -> {
            if (exact.run()) {
                incumbent.raiseBound(incumbent.best().cost());
            }
        });
    }

    private void follow(Guide guide) {
        while (budget.remaining() > 0) {
            Draft draft = guide.round();
            bestGuided = Math.min(bestGuided, draft.cost());
            solve.population().offer(draft);
        }
    }

    /** With little time for its size, a shop gets one long run. */
    private void anneal(Annealing annealing, Draft first) {
        if (whole < ENOUGH_FOR_SHORT_RUNS * shortRun) {
            double scale = heat.scale((1.0 + budget.remaining()) / shortRun);
            annealing.run(incumbent.best(), budget.remaining(), scale * heat.hot(), scale * heat.cold());
        }
        Population population = solve.population();
        while (budget.remaining() > 0) {
            double cooler = 1 << (2 * dice.below(heat.coolerLevels()));
            boolean crosses = population.isReady() && budget.remaining() < share(CROSSING);
            long nanos = Math.min(Math.max(shortRun, share(crosses ? CROSSED_RUN : FRESH_RUN)), budget.remaining());
            population.offer(
                    crosses
                            ? annealing.run(population.cross(dice), nanos, heat.warm() / cooler, heat.cold() / cooler)
                            : annealing.run(first, nanos, heat.hot(), heat.cold() / cooler));
        }
    }

    private long share(double share) {
        return (long) (share * whole);
    }
}
