package io.takt.core.foresight.internal;

import io.takt.core.StandardCost;
import io.takt.core.replay.internal.ShopFloor;
import io.takt.core.replay.internal.ShopHistory;
import io.takt.core.shop.ShopJob;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Trains a {@link ForesightHead} on the cost incurred in replay. That cost has no gradient, so it uses evolution strategies:
 * each history is run with the weights nudged one way and the other, and the weights move towards the nudges that paid.
 */
public final class ForesightTraining {
    private static final double NUDGE = 0.11;
    private static final double BIAS_NUDGE = 0.3;
    private static final double MOMENTUM = 0.6;
    private static final double SCALE_MEMORY = 0.98;

    /** A pair counts for no more than this difference, as a share of its sum, so that one wild history cannot steer. */
    private static final double MOST_DIFFERENCE = 0.15;

    /** Where nearly all jobs are on time, a large share of a small cost is mostly luck. */
    private static final double SMALL_COST = 0.1;

    // One step on generated traffic.
    private static final int LONE_MACHINES = 28;
    private static final int PLANTS = 4;
    private static final int JOBS = 1200;
    private static final double FIRST_RATE = 0.05;
    private static final double LAST_RATE = 0.02;

    private final double[] weights;
    private final double[] momentum = new double[ForesightHead.SIZE];
    private final SplittableRandom random;
    private double scale;
    private int steps;

    public ForesightTraining(ForesightHead start, long seed) {
        weights = start.weights();
        random = new SplittableRandom(seed);
    }

    public ForesightHead head() {
        return new ForesightHead(weights);
    }

    /** The cost incurred by following a head through a history, from a cold start. */
    public static double cost(ForesightHead head, ShopHistory history) {
        return ShopFloor.cost(history, new ForesightForeman(history.shop(), new Foresight(head)));
    }

    /**
     * Trains on new traffic of many kinds at every step, and returns the mean of the weights over the later half, which
     * is steadier than the last. The same start, steps and seed give the same result.
     */
    public ForesightHead onGeneratedTraffic(int allSteps, IntConsumer progress) {
        double[] mean = new double[weights.length];
        for (int done = 0; done < allSteps; done++) {
            List<ShopHistory> histories = IntStream.range(0, PLANTS + LONE_MACHINES)
                    .mapToObj(index -> TrafficRecipe.draw(random, index % ((PLANTS + LONE_MACHINES) / PLANTS) == 0)
                            .generate(JOBS, random.nextLong()))
                    .toList();
            step(histories, FIRST_RATE + (LAST_RATE - FIRST_RATE) * done / allSteps);
            for (int index = 0; done >= allSteps / 2 && index < mean.length; index++) {
                mean[index] += weights[index] / (allSteps - allSteps / 2);
            }
            progress.accept(done + 1);
        }
        return new ForesightHead(mean);
    }

    /** Runs each history twice, on all cores. The rate is about how far the step moves a weight. */
    public void step(List<ShopHistory> histories, double rate) {
        List<double[]> nudges = histories.stream().map(history -> nudge()).toList();
        double[] costs = IntStream.range(0, 2 * histories.size())
                .parallel()
                .mapToDouble(run -> cost(nudged(nudges.get(run / 2), run % 2 == 0 ? 1 : -1), histories.get(run / 2)))
                .toArray();
        double[] gradient = new double[weights.length];
        for (int pair = 0; pair < nudges.size(); pair++) {
            double sum = costs[2 * pair] + costs[2 * pair + 1] + SMALL_COST * usualCost(histories.get(pair));
            double difference = sum == 0 ? 0 : (costs[2 * pair] - costs[2 * pair + 1]) / sum;
            for (int index = 0; index < weights.length; index++) {
                gradient[index] +=
                        Math.max(-MOST_DIFFERENCE, Math.min(MOST_DIFFERENCE, difference)) * nudges.get(pair)[index];
            }
        }
        // One scale for all weights: each has the same noise, and a scale of its own would only amplify that.
        scale = SCALE_MEMORY * scale
                + (1 - SCALE_MEMORY)
                        * Arrays.stream(gradient)
                                .map(part -> part * part)
                                .average()
                                .orElseThrow();
        double typical = Math.sqrt(scale / (1 - StrictMath.pow(SCALE_MEMORY, ++steps)));
        for (int index = 0; typical > 0 && index < weights.length; index++) {
            momentum[index] = MOMENTUM * momentum[index] + (1 - MOMENTUM) * gradient[index] / typical;
            weights[index] -= rate * momentum[index] * size(index) / NUDGE;
        }
    }

    /** That of every job being late by its own duration. */
    private static double usualCost(ShopHistory history) {
        double cost = 0;
        for (ShopJob job : history.shop().jobs()) {
            double work = Collections.min(job.durations().values());
            cost += work > 0 ? work * Traffic.lateWeight((StandardCost) job.cost(), work) : 0;
        }
        return cost;
    }

    private double[] nudge() {
        return IntStream.range(0, weights.length)
                .mapToDouble(index -> random.nextBoolean() ? 1 : -1)
                .toArray();
    }

    private ForesightHead nudged(double[] nudge, int sign) {
        return new ForesightHead(IntStream.range(0, weights.length)
                .mapToDouble(index -> weights[index] + sign * size(index) * nudge[index])
                .toArray());
    }

    private static double size(int weight) {
        return ForesightHead.isBias(weight) ? BIAS_NUDGE : NUDGE;
    }
}
