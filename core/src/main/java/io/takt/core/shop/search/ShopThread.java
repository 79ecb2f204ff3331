package io.takt.core.shop.search;

import io.takt.core.internal.Budget;

/** What one thread of a solve does. All tune the rule and anneal; one of them also works on the proof. */
final class ShopThread implements Runnable {
    // Shares of the time.
    private static final double TUNING = 0.02;
    private static final double FIRST_POLISH = 0.03;
    private static final double PRICING = 0.12;
    private static final double BRANCHING = 0.75;

    /** With time for fewer short runs than this, one long run does better. */
    private static final int LEAST_SHORT_RUNS = 80;

    /**
     * The shares of uphill moves with which runs begin and end.
     *
     * @param hot for a run that may leave its start far behind
     * @param warm for one that should keep what it was given
     * @param coolerLevels short runs take turns at this many levels, each a quarter of the last
     * @param nanosPerPair the length of a short run, for each pair of jobs
     */
    private record Heat(double hot, double warm, double cold, int coolerLevels, long nanosPerPair) {
        static final Heat SEQUENCES = new Heat(0.08, 0.015, 0.002, 3, 10_000);

        /** These moves aim at critical jobs, so far more of them are worth taking. */
        static final Heat ROUTINGS = new Heat(0.11, 0.05, 0.015, 1, 2500);
    }

    private final ShopTables tables;
    private final ShopIncumbent incumbent;
    private final FirstSchedules rule;
    private final Population population;
    private final Budget budget;
    private final Dice dice;
    private final boolean proves;

    ShopThread(
            ShopTables tables,
            ShopIncumbent incumbent,
            FirstSchedules rule,
            Population population,
            Budget budget,
            Dice dice,
            boolean proves) {
        this.tables = tables;
        this.incumbent = incumbent;
        this.rule = rule;
        this.population = population;
        this.budget = budget;
        this.dice = dice;
        this.proves = proves;
    }

    @Override
    public void run() {
        long whole = budget.remaining();
        Heat heat = tables.hasRoutings ? Heat.ROUTINGS : Heat.SEQUENCES;
        long shortRun = heat.nanosPerPair() * tables.jobs * tables.jobs;
        budget.lend((long) (TUNING * whole), () -> rule.tune(dice, budget, draft -> incumbent.offer("rule", draft)));
        Draft first = incumbent.best();
        Annealing annealing = new Annealing(tables, dice, budget, draft -> incumbent.offer("annealing", draft));
        if (proves) {
            // Both the prices and the branching start from a good schedule.
            annealing.run(first, Math.min((long) (FIRST_POLISH * whole), 2 * shortRun), heat.warm(), heat.cold());
            prove(whole);
        }
        if (whole / LEAST_SHORT_RUNS < shortRun) {
            annealing.run(incumbent.best(), budget.remaining(), heat.hot(), heat.cold());
        }
        while (budget.remaining() > 0) {
            long nanos = Math.min(shortRun, budget.remaining());
            double cooler = 1 << (2 * dice.below(heat.coolerLevels()));
            population.offer(
                    population.isReady()
                            ? annealing.run(population.cross(dice), nanos, heat.warm() / cooler, heat.cold() / cooler)
                            : annealing.run(first, nanos, heat.hot(), heat.cold() / cooler));
        }
    }

    private void prove(long whole) {
        budget.lend((long) (PRICING * whole), () -> PriceAscent.run(tables, incumbent, budget));
        if (tables.jobs <= ExactSearch.MOST_JOBS) {
            ExactSearch exact = new ExactSearch(
                    tables, budget, () -> incumbent.best().cost(), draft -> incumbent.offer("exact", draft));
            budget.lend((long) (BRANCHING * budget.remaining()), () -> {
                if (exact.run()) {
                    incumbent.raiseBound(incumbent.best().cost());
                }
            });
        }
    }
}
