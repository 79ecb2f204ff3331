package io.takt.umsnn;

import java.util.Arrays;

/**
 * The feasibility surrogate of section 5.2: the cost of running jobs in the order of their keys, with each comparison
 * of two keys smoothed by a sigmoid (equation 27) so that the cost has a gradient. It starts from the exact order and
 * corrects it by the pairs whose sigmoid is not saturated, which makes it linear in the jobs. Arrays are by rank.
 */
final class Surrogate {
    /** Beyond this argument, a sigmoid counts as a step. */
    private static final double SATURATED = 10;

    /** Only jobs this near in the order are compared, which bounds the work when many keys are nearly equal. */
    private static final int BAND = 96;

    private final Jobs jobs;
    private final double sharpness;
    private final int[] order;
    private final double[] keys;
    private final double[] durations;

    /** Equation 23: the starts before any push by a release. */
    private final double[] packed;

    /** Equation 26: how far releases push each job back, whose release does, and with what weight. */
    private final double[] delays;

    private final int[] blockers;
    private final double[] blockerWeights;

    /** Each job's rivals, from {@code firstRival[rank]} on: later jobs, and the chance that they overtake it. */
    private final int[] firstRival;

    private int[] rivals;
    private double[] chances;

    private Surrogate(Jobs jobs, int[] order, double[] keysByJob, double sharpness) {
        this.jobs = jobs;
        this.order = order;
        this.sharpness = sharpness;
        int size = jobs.size;
        keys = new double[size];
        Arrays.setAll(keys, rank -> keysByJob[order[rank]]);
        durations = new double[size];
        Arrays.setAll(durations, rank -> jobs.duration[order[rank]]);
        packed = new double[size];
        delays = new double[size];
        blockers = new int[size];
        blockerWeights = new double[size];
        firstRival = new int[size + 1];
        rivals = new int[size * 16 + BAND];
        chances = new double[rivals.length];
    }

    /** The paper's surrogate: jobs run strictly by key, and the machine waits for each release. */
    static Surrogate strict(Jobs jobs, int[] order, double[] keys, double sharpness) {
        Surrogate surrogate = new Surrogate(jobs, order, keys, sharpness);
        surrogate.pack(false);
        if (jobs.staggered()) {
            surrogate.delay();
        }
        return surrogate;
    }

    /** The machine takes the released job of least key, so a job can only overtake those that start after its release. */
    static Surrogate withoutIdling(Jobs jobs, int[] order, double[] keys, double sharpness) {
        Surrogate surrogate = new Surrogate(jobs, order, keys, sharpness);
        surrogate.pack(true);
        return surrogate;
    }

    private void pack(boolean onlyReleased) {
        double[] releases = new double[jobs.size];
        Arrays.setAll(releases, rank -> onlyReleased ? jobs.release[order[rank]] : 0);
        double start = jobs.release[jobs.byRelease[0]];
        int pairs = 0;
        for (int early = 0; early < jobs.size; early++) {
            if (pairs + BAND > rivals.length) {
                rivals = Arrays.copyOf(rivals, 2 * rivals.length);
                chances = Arrays.copyOf(chances, rivals.length);
            }
            start = Math.max(start, releases[early]);
            packed[early] += start;
            int end = Math.min(jobs.size, early + 1 + BAND);
            for (int late = early + 1; late < end; late++) {
                double lead = sharpness * (keys[late] - keys[early]);
                if (lead < SATURATED && releases[late] <= start) {
                    double chance = 1 / (1 + Math.exp(lead));
                    packed[early] += chance * durations[late];
                    packed[late] -= chance * durations[early];
                    rivals[pairs] = late;
                    chances[pairs++] = chance;
                }
            }
            firstRival[early + 1] = pairs;
            start += durations[early];
        }
    }

    private void delay() {
        // Past its rivals a job blocks with full weight: it is entered where they end, and carried on from there.
        int[] fullBlockers = new int[jobs.size + 1];
        Arrays.fill(fullBlockers, -1);
        for (int early = 0; early < jobs.size; early++) {
            if (fullBlockers[early] >= 0) {
                block(early, fullBlockers[early], 1);
                fullBlockers[early + 1] = worse(fullBlockers[early + 1], fullBlockers[early]);
            }
            block(early, early, 1);
            for (int pair = firstRival[early]; pair < firstRival[early + 1]; pair++) {
                block(rivals[pair], early, 1 - chances[pair]);
                block(early, rivals[pair], chances[pair]);
            }
            int beyond = early + 1 + firstRival[early + 1] - firstRival[early];
            fullBlockers[beyond] = worse(fullBlockers[beyond], early);
        }
    }

    private double waitFor(int rank) {
        return jobs.release[order[rank]] - packed[rank];
    }

    private int worse(int held, int candidate) {
        return held < 0 || waitFor(candidate) > waitFor(held) ? candidate : held;
    }

    private void block(int rank, int blocker, double weight) {
        double delay = weight * waitFor(blocker);
        if (delay > delays[rank]) {
            delays[rank] = delay;
            blockers[rank] = blocker;
            blockerWeights[rank] = weight;
        }
    }

    double cost() {
        double cost = 0;
        for (int rank = 0; rank < jobs.size; rank++) {
            cost += jobs.costOfStart(order[rank], packed[rank] + delays[rank]);
        }
        return cost;
    }

    /**
     * The gradient of the cost by each job's key.
     *
     * @param reach a cost's slope is taken over this much time on either side; a wide reach lets a fee be felt
     */
    double[] gradient(double reach) {
        double[] byKey = new double[jobs.size];
        double[] byPacked = new double[jobs.size];
        for (int rank = 0; rank < jobs.size; rank++) {
            int job = order[rank];
            double start = packed[rank] + delays[rank];
            double slope = (jobs.costOfStart(job, start + reach) - jobs.costOfStart(job, Math.max(0, start - reach)))
                    / (reach + Math.min(start, reach));
            byPacked[rank] += slope;
            double weight = blockerWeights[rank];
            if (weight > 0) {
                int blocker = blockers[rank];
                byPacked[blocker] -= slope * weight;
                double pull = slope * waitFor(blocker) * sharpness * weight * (1 - weight);
                byKey[job] += pull;
                byKey[order[blocker]] -= pull;
            }
        }
        for (int early = 0; early < jobs.size; early++) {
            for (int pair = firstRival[early]; pair < firstRival[early + 1]; pair++) {
                int late = rivals[pair];
                double swapCost = byPacked[early] * durations[late] - byPacked[late] * durations[early];
                double pull = swapCost * sharpness * chances[pair] * (1 - chances[pair]);
                byKey[order[early]] += pull;
                byKey[order[late]] -= pull;
            }
        }
        return byKey;
    }
}
