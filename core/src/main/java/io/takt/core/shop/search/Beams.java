package io.takt.core.shop.search;

import io.takt.core.internal.Budget;

/** One thread's runs of the {@link PathBeam}. Each is wider than the last, until one takes its share of the time. */
final class Beams {
    private static final int FIRST_WIDTH = 100;
    private static final double GROWTH = 1.3;
    private static final double LONGEST_SHARE = 0.04;

    final PathValues values;
    private final ShopTables tables;
    private final Budget budget;
    private final long longest;
    private final float[] regrets;
    private int width = FIRST_WIDTH;

    Beams(ShopTables tables, PathValues values, Budget budget) {
        this.tables = tables;
        this.values = values;
        this.budget = budget;
        longest = (long) (LONGEST_SHARE * budget.remaining());
        regrets = new float[values.tableSize()];
    }

    /** The best schedule that it finds by the values as they are now, or the guide if it finds none. */
    Draft search(Draft guide, double regretWeight) {
        long began = budget.spent();
        values.regrets(regrets);
        budget.spend(regrets.length);
        Draft found = new PathBeam(tables, values, regrets, regretWeight, Math.min(width, PathBeam.widest(tables)))
                .search(guide.byStart(tables).order(), budget);
        if (budget.spent() - began < longest && width < PathBeam.widest(tables)) {
            width = (int) (GROWTH * width);
        }
        return found == null ? guide : found;
    }
}
