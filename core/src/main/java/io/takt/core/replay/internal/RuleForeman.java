package io.takt.core.replay.internal;

import io.takt.core.StandardCost;
import io.takt.core.foresight.internal.Traffic;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Follows a {@link Dispatch} rule. */
final class RuleForeman implements Foreman {
    /** A later step is expected to take this many times its own duration, with its wait. */
    private static final double LEAD = 2;
    /** Keeps a job that takes no time, or costs nothing, in the order of the others. */
    private static final double TINY = 1e-9;
    /** A machine looks at no more ready jobs than this, the oldest first, which keeps a long backlog quick. */
    private static final int IN_VIEW = 1000;

    private final Shop shop;
    private final Dispatch rule;
    // By job, from what is known so far.
    private final int[] arrival;
    private final double[] due;
    private final double[] weight;
    private final int[][] predecessors;
    private int known;

    RuleForeman(Shop shop, Dispatch rule) {
        this.shop = shop;
        this.rule = rule;
        arrival = new int[shop.jobs().size()];
        due = new double[arrival.length];
        weight = new double[arrival.length];
        predecessors =
                IntStream.range(0, arrival.length).mapToObj(shop::predecessors).toArray(int[][]::new);
        Arrays.fill(due, StandardCost.NO_DUE);
    }

    @Override
    public void announced(int job, ShopFloor floor) {
        arrival[job] = known++;
        StandardCost cost = (StandardCost) shop.jobs().get(job).cost();
        double work = Math.max(TINY, shortest(job));
        double own = Traffic.lateWeight(cost, work);
        // A job that costs for every minute has no slack.
        due[job] = Math.min(due[job], cost.completionWeight() > 0 ? floor.now() : cost.due());
        weight[job] = Math.max(weight[job], own);
        Deque<Integer> changed = new ArrayDeque<>(List.of(job));
        while (!changed.isEmpty()) {
            int later = changed.remove();
            for (int earlier : predecessors[later]) {
                double needed = due[later] - LEAD * shortest(later);
                if (!floor.hasBegun(earlier) && (needed < due[earlier] || weight[later] > weight[earlier])) {
                    due[earlier] = Math.min(due[earlier], needed);
                    weight[earlier] = Math.max(weight[earlier], weight[later]);
                    changed.add(earlier);
                }
            }
        }
    }

    @Override
    public double decide(ShopFloor floor) {
        double again = Double.POSITIVE_INFINITY;
        for (int on = 0; on < shop.machines().size(); on++) {
            again = floor.isIdle(on) ? Math.min(again, decide(floor, on)) : again;
        }
        return again;
    }

    private double decide(ShopFloor floor, int on) {
        ShopMachine machine = shop.machines().get(on);
        double resumes = machine.start(floor.now(), 1, false);
        double again = Double.POSITIVE_INFINITY;
        Map<Integer, Dispatch.Candidate> ready = new LinkedHashMap<>();
        for (int job : floor.waiting()) {
            ShopJob given = shop.jobs().get(job);
            Double work = given.durations().get(machine.name());
            if (work == null
                    || !Arrays.stream(predecessors[job]).allMatch(floor::isFinished)
                    || (given.unbroken() && Double.isInfinite(machine.start(resumes, work, true)))) {
                continue;
            }
            double from = Math.max(given.release(), work == 0 ? floor.now() : resumes);
            if (from > floor.now()) {
                again = Math.min(again, from);
            } else if (ready.size() < IN_VIEW) {
                ready.put(
                        job,
                        new Dispatch.Candidate(
                                arrival[job],
                                due[job] - floor.now(),
                                Math.max(TINY, weight[job]),
                                Math.max(TINY, work),
                                floor.setup(job, on)));
            }
        }
        if (ready.isEmpty()) {
            return again;
        }
        Dispatch.Mean mean = new Dispatch.Mean(
                ready.values().stream().mapToDouble(Dispatch.Candidate::work).sum() / ready.size(),
                ready.values().stream()
                        .mapToDouble(Dispatch.Candidate::setup)
                        .filter(setup -> setup > 0)
                        .average()
                        .orElse(1));
        floor.begin(
                Collections.max(
                                ready.entrySet(),
                                Comparator.comparingDouble(job -> rule.priority(job.getValue(), mean)))
                        .getKey(),
                on);
        return Double.POSITIVE_INFINITY;
    }

    private double shortest(int job) {
        return Collections.min(shop.jobs().get(job).durations().values());
    }
}
