package io.takt.core.foresight.internal;

import io.takt.core.StandardCost;
import io.takt.core.replay.internal.ShopFloor;
import io.takt.core.replay.internal.ShopHistory;
import io.takt.core.shop.ShopJob;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Trains a {@link ForesightHead} on the cost incurred in replay. That cost has no gradient, so it uses evolution strategies:
 * each history is run with the weights nudged one way and the other, and the weights move towards the nudges that paid.
 */
public final class ForesightTraining {
    private static final double NUDGE = 0.11;
    private static final double BIAS_NUDGE = 0.3;
    private static final double MOMENTUM = 0.6;
    private static final double SCALE_MEMORY = 0.98;

    /** A pair counts for no more than this difference, as a share of its mean, so that one wild history cannot steer. */
    private static final double MOST_DIFFERENCE = 0.3;

    /** Where nearly all jobs are on time, a large share of a small cost is mostly luck. */
    private static final double SMALL_COST = 0.1;

    private static final double FIRST_RATE = 0.05;
    private static final double LAST_RATE = 0.02;

    private final double[] weights;
    private final double[] momentum = new double[ForesightHead.SIZE];
    private final SplittableRandom random;

    /** The weights that may change. */
    private final int[] free;

    private double scale;
    private int steps;

    private ForesightTraining(ForesightHead start, long seed, IntPredicate isFree) {
        weights = start.weights();
        random = new SplittableRandom(seed);
        free = IntStream.range(0, weights.length).filter(isFree).toArray();
    }

    public static ForesightTraining ofAllWeights(ForesightHead start, long seed) {
        return new ForesightTraining(start, seed, weight -> true);
    }

    /** One site's history is too short to tell what more than these six should be. */
    public static ForesightTraining ofMainWeights(ForesightHead start, long seed) {
        return new ForesightTraining(start, seed, ForesightHead::isMain);
    }

    public ForesightHead head() {
        return new ForesightHead(weights);
    }

    /** The cost incurred by following a head through a history, from a cold start; with null, the cheapest plans. */
    public static double cost(@Nullable ForesightHead head, ShopHistory history) {
        return ShopFloor.cost(history, new ForesightForeman(history.shop(), head));
    }

    /** By what share of their mean one cost on a history is above another. */
    public static double excess(double cost, double other, ShopHistory history) {
        double sum = cost + other + SMALL_COST * usualCost(history);
        return sum == 0 ? 0 : 2 * (cost - other) / sum;
    }

    /**
     * Returns the mean of the weights over the later half of the steps, which is steadier than the last. The same start,
     * histories and seed give the same result.
     *
     * @param drawn gives the histories for a step
     */
    public ForesightHead run(int allSteps, Function<SplittableRandom, List<ShopHistory>> drawn, IntConsumer progress) {
        double[] start = weights.clone();
        double[] mean = weights.clone();
        for (int done = 0; done < allSteps; done++) {
            List<ShopHistory> histories = drawn.apply(random);
            step(histories, FIRST_RATE + (LAST_RATE - FIRST_RATE) * done / allSteps);
            for (int index = 0; done >= allSteps / 2 && index < mean.length; index++) {
                mean[index] += (weights[index] - start[index]) / (allSteps - allSteps / 2);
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
            double difference = excess(costs[2 * pair], costs[2 * pair + 1], histories.get(pair));
            for (int index : free) {
                gradient[index] +=
                        Math.max(-MOST_DIFFERENCE, Math.min(MOST_DIFFERENCE, difference)) * nudges.get(pair)[index];
            }
        }
        // One scale for all weights: each has the same noise, and a scale of its own would only amplify that.
        scale = SCALE_MEMORY * scale
                + (1 - SCALE_MEMORY)
                        * Arrays.stream(gradient).map(part -> part * part).sum()
                        / free.length;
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
        double[] nudge = new double[weights.length];
        for (int index : free) {
            nudge[index] = random.nextBoolean() ? 1 : -1;
        }
        return nudge;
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
