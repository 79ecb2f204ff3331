package io.takt.core.foresight.internal;

import io.takt.core.StandardCost;
import io.takt.core.calendar.WorkingTime;
import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/** The open jobs and the recent traffic of a shop, as the numbers that the {@link ForesightHead} reads. None has a unit. */
final class Outlook {
    static final int FEATURES = 13;

    // The places of two of them.
    static final int URGENCY = 0;
    static final int BACKLOG = 1;

    /** Keeps a rare input from driving the network far from all that it was trained on. */
    private static final double MOST = 3;

    private final Shop shop;
    private final Traffic traffic;
    private final double meanWork;
    private final double[] earliestEnds;
    private final Map<String, Integer> openByFamily = new HashMap<>();
    private final double[] ofShop;

    // By machine.
    private final double[] backlogs;
    private final double[] loads;
    private final double[] changeovers;

    Outlook(Shop shop, Traffic traffic, double now) {
        this.shop = shop;
        this.traffic = traffic;
        meanWork = traffic.meanWork();
        earliestEnds = new double[shop.jobs().size()];
        backlogs = new double[shop.machines().size()];
        loads = new double[backlogs.length];
        changeovers = new double[backlogs.length];
        for (int job : shop.routingOrder()) {
            read(job);
        }
        IdentityHashMap<Changeovers, Double> byTable = new IdentityHashMap<>();
        double span = traffic.span(now);
        for (int on = 0; on < loads.length; on++) {
            ShopMachine machine = shop.machines().get(on);
            WorkingTime calendar = machine.calendar();
            double hours = calendar == null ? span : Math.max(meanWork, calendar.workBetween(0, span));
            loads[on] = Math.min(1.2, traffic.workByMachine().getOrDefault(machine.name(), 0.0) / hours);
            changeovers[on] = byTable.computeIfAbsent(shop.changeoversOf(machine), this::meanChangeover) / meanWork;
        }
        double sameFamily = 0;
        for (String family : traffic.jobsByFamily().keySet()) {
            sameFamily += traffic.shareOf(family) * traffic.shareOf(family);
        }
        ofShop = new double[] {
            log(1 + traffic.meanSlack() / meanWork / traffic.stepsPerOrder()) - 2,
            log(traffic.stepsPerOrder()),
            sameFamily == 0 ? 0 : -log(sameFamily) - 1.5,
            2 * shareAtRisk() - 1
        };
    }

    double earliestEnd(int job) {
        return earliestEnds[job];
    }

    /** Each is roughly centred on zero, with a spread of about one. */
    double[] features(int job) {
        ShopJob given = shop.jobs().get(job);
        double work = Math.max(
                meanWork / 100,
                overChoices(
                        given,
                        on -> given.durations()
                                .getOrDefault(shop.machines().get(on).name(), 0.0)));
        StandardCost cost = (StandardCost) given.cost();
        double weight = Traffic.lateWeight(cost, work);
        double slack = cost.hasDue() ? (cost.due() - earliestEnds[job]) / meanWork : 0;
        double changeover = overChoices(given, on -> changeovers[on]);
        String family = changeover > 0 ? given.family() : null;
        double[] features = {
            weight > 0 ? traffic.urgencyOf(weight, work) : 0,
            log(1 + overChoices(given, on -> backlogs[on]) / meanWork) - 2,
            8 * (overChoices(given, on -> loads[on] * (1 + changeovers[on] / 2)) - 0.88),
            3 * Math.sqrt(changeover) - 1.5,
            log(work / meanWork),
            Math.copySign(log(1 + Math.abs(slack)), slack) / 2,
            family == null ? 0 : log(0.02 + traffic.shareOf(family)) + 1.5,
            family == null ? 0 : log(openByFamily.getOrDefault(family, 1)) - 1,
            family == null
                    ? 0
                    : overChoices(
                            given, on -> family.equals(shop.machines().get(on).lastFamily()) ? 1 : 0),
            ofShop[0],
            ofShop[1],
            family == null ? 0 : ofShop[2],
            ofShop[3]
        };
        Arrays.setAll(features, index -> Math.max(-MOST, Math.min(MOST, features[index])));
        return features;
    }

    private void read(int job) {
        ShopJob given = shop.jobs().get(job);
        double ready = given.earliestStart();
        for (int earlier : shop.predecessors(job)) {
            ready = Math.max(ready, earliestEnds[earlier]);
        }
        earliestEnds[job] = Double.POSITIVE_INFINITY;
        for (Map.Entry<String, Double> choice : given.durations().entrySet()) {
            int on = shop.indexOfMachine(choice.getKey());
            backlogs[on] += choice.getValue() / given.durations().size();
            earliestEnds[job] =
                    Math.min(earliestEnds[job], shop.machines().get(on).end(ready, choice.getValue()));
        }
        if (given.family() != null) {
            openByFamily.merge(given.family(), 1, Integer::sum);
        }
    }

    /** Of the jobs with a due time, those that would be late behind half of their machines' backlog. */
    private double shareAtRisk() {
        int due = 0;
        int atRisk = 0;
        for (int job = 0; job < earliestEnds.length; job++) {
            ShopJob given = shop.jobs().get(job);
            if (given.cost() instanceof StandardCost cost && cost.hasDue()) {
                due++;
                atRisk += earliestEnds[job] + overChoices(given, on -> backlogs[on]) / 2 > cost.due() ? 1 : 0;
            }
        }
        return due == 0 ? 1 : (double) atRisk / due;
    }

    /** Between two jobs that come one after the other. */
    private double meanChangeover(Changeovers table) {
        double mean = 0;
        for (String from : table.times().isEmpty()
                ? Set.<String>of()
                : traffic.jobsByFamily().keySet()) {
            double row = 0;
            for (Map.Entry<String, Double> to : traffic.jobsByFamily().entrySet()) {
                row += to.getValue() * table.between(from, to.getKey());
            }
            mean += traffic.shareOf(from) * row / traffic.jobs();
        }
        return mean;
    }

    private double overChoices(ShopJob job, IntToDoubleFunction ofMachine) {
        double sum = 0;
        for (String name : job.durations().keySet()) {
            sum += ofMachine.applyAsDouble(shop.indexOfMachine(name));
        }
        return sum / job.durations().size();
    }

    private static double log(double value) {
        return StrictMath.log(value);
    }
}
