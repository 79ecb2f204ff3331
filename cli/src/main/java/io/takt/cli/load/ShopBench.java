package io.takt.cli.load;

import io.takt.cli.output.TextTable;
import io.takt.cli.replay.internal.FileHistory;
import io.takt.core.foresight.internal.ForesightHead;
import io.takt.core.replay.internal.Dispatch;
import io.takt.schemas.Settings;
import io.takt.streams.worker.internal.OnlineForesight;
import io.takt.umsnn.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/** The tardiness really incurred in a simulated shop, under Takt and under dispatch rules, on the same arrivals. */
record ShopBench(Settings settings, int machines, int jobs, long seed) {
    private static final double[] LOADS = {0.8, 0.9, 0.95};
    private static final long[] NOTICE_MINUTES = {0, 240};

    TextTable run() {
        TextTable table = new TextTable(">Load", ">Notice", ">FCFS", ">EDD", ">WSPT", ">ATC", ">Takt", ">Saving");
        for (long notice : NOTICE_MINUTES) {
            for (double load : LOADS) {
                List<FileHistory> shop = LongStream.range(0, machines)
                        .mapToObj(machine -> Order.history(Order.draw(jobs, load, notice, seed * machines + machine)))
                        .toList();
                double firstCome = byRule(shop, Dispatch.FIRST_COME);
                double earliestDue = byRule(shop, Dispatch.EARLIEST_DUE);
                double shortest = byRule(shop, Dispatch.WEIGHTED_SHORTEST);
                double apparent = Dispatch.LOOK_AHEADS.stream()
                        .mapToDouble(lookAhead -> byRule(shop, Dispatch.apparentTardiness(lookAhead, 1)))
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

    double takt(FileHistory history) {
        return history.cost(settings, new ForesightHead(Model.bundled().foresight()), OnlineForesight.inTurn(), seed);
    }

    private double byRule(List<FileHistory> shop, Dispatch rule) {
        return costPerJob(shop, history -> rule.cost(history.jobs()));
    }

    private double costPerJob(List<FileHistory> shop, ToDoubleFunction<FileHistory> cost) {
        return Arrays.stream(shop.parallelStream().mapToDouble(cost).toArray()).sum() / machines / jobs;
    }

    private static String figure(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }
}
