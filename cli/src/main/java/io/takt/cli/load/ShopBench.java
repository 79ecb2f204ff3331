package io.takt.cli.load;

import io.takt.cli.output.TextTable;
import io.takt.core.SolveOptions;
import io.takt.core.search.Search;
import io.takt.streams.planner.rules.Policy;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** The tardiness really incurred in a simulated shop, under Takt and under dispatch rules, on the same arrivals. */
record ShopBench(Policy policy, int machines, int jobs, long seed) {
    private static final double[] LOADS = {0.8, 0.9, 0.95};
    private static final long[] NOTICE_MINUTES = {0, 240};

    /** The rule gets whichever of these turns out best, with hindsight. */
    private static final double[] LOOK_AHEADS = {0.5, 1, 1.5, 2, 3, 4, 6};

    /** A few milliseconds for each solve, counted as work so that the result is the same on any computer. */
    private static final long WORK_LIMIT = 5_000_000;

    TextTable run() {
        TextTable table = new TextTable(">Load", ">Notice", ">FCFS", ">EDD", ">WSPT", ">ATC", ">Takt", ">Saving");
        for (long notice : NOTICE_MINUTES) {
            for (double load : LOADS) {
                List<List<Order>> shop = LongStream.range(0, machines)
                        .mapToObj(machine -> Order.draw(jobs, load, notice, seed * machines + machine))
                        .toList();
                double firstCome = costPerJob(shop, () -> Dispatch.FIRST_COME);
                double earliestDue = costPerJob(shop, () -> Dispatch.EARLIEST_DUE);
                double shortest = costPerJob(shop, () -> Dispatch.WEIGHTED_SHORTEST);
                double apparent = DoubleStream.of(LOOK_AHEADS)
                        .map(lookAhead -> costPerJob(shop, () -> Dispatch.apparentTardiness(lookAhead)))
                        .min()
                        .orElseThrow();
                double takt = costPerJob(shop, this::takt);
                double best = Math.min(Math.min(firstCome, earliestDue), Math.min(shortest, apparent));
                table.row(
                        Math.round(100 * load) + "%",
                        notice / 60 + " h",
                        figure(firstCome),
                        figure(earliestDue),
                        figure(shortest),
                        figure(apparent),
                        figure(takt),
                        best > 0 ? figure(100 * (1 - takt / best)) + "%" : "-");
            }
        }
        return table;
    }

    Foreman takt() {
        SolveOptions options =
                SolveOptions.defaults().withThreads(1).withSeed(seed).withWorkLimit(WORK_LIMIT);
        return new TaktForeman(policy, new Search(), options);
    }

    private double costPerJob(List<List<Order>> shop, Supplier<Foreman> foreman) {
        return shop.stream().mapToDouble(orders -> foreman.get().run(orders)).sum() / machines / jobs;
    }

    private static String figure(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }
}
