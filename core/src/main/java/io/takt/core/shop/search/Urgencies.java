package io.takt.core.shop.search;

import io.takt.core.internal.ExpectedCost;
import java.util.Arrays;

/** Any cost, seen as a due time and a weight, and passed back along the routings to the steps that have none. */
final class Urgencies {
    private static final int BISECTIONS = 30;

    /** A weight is the mean slope over this many mean durations after the due time, so that a fee counts too. */
    private static final double SPAN = 5;

    private final ShopTables tables;
    private final double[] ownDue;
    private final double[] weight;
    private final double[] workAhead;

    Urgencies(ShopTables tables) {
        this.tables = tables;
        ownDue = new double[tables.jobs];
        weight = new double[tables.jobs];
        workAhead = new double[tables.jobs];
        double horizon = 2 * (Arrays.stream(tables.earliestEnd).max().orElse(0) + tables.meanDuration * tables.jobs);
        double span = SPAN * tables.meanDuration;
        for (int place = tables.jobs - 1; place >= 0; place--) {
            int job = tables.routingOrder[place];
            ownDue[job] = tables.shop.jobs().get(job).cost() instanceof ExpectedCost expected
                    ? Math.min(horizon, expected.due())
                    : lastFreeEnd(job, horizon);
            weight[job] = (tables.costs.at(job, ownDue[job] + span) - tables.costs.at(job, ownDue[job])) / span;
            for (int later : tables.successors[job]) {
                weight[job] += weight[later] / tables.predecessors[later].length;
                workAhead[job] = Math.max(workAhead[job], workAhead[later] + tables.shortest(later));
            }
        }
    }

    double[] dues(double lead) {
        double[] due = ownDue.clone();
        for (int place = tables.jobs - 1; place >= 0; place--) {
            int job = tables.routingOrder[place];
            for (int later : tables.successors[job]) {
                due[job] = Math.min(due[job], due[later] - lead * tables.shortest(later));
            }
        }
        return due;
    }

    /** The logarithm of each job's weight for its length. */
    double[] worths(double foresight) {
        double[] worth = new double[tables.jobs];
        Arrays.setAll(worth, job -> {
            double length = tables.shortest(job) + foresight * workAhead[job] + 0.01 * tables.meanDuration;
            return StrictMath.log(Math.max(weight[job], 1e-100) / length);
        });
        return worth;
    }

    /** The latest that the job can end at no more than its least cost. */
    private double lastFreeEnd(int job, double horizon) {
        double low = tables.earliestEnd[job];
        double high = horizon;
        double least = tables.costs.at(job, low);
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            if (tables.costs.at(job, middle) > least) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }
}
