package io.takt.umsnn;

import static io.takt.umsnn.Octaves.clip;
import static io.takt.umsnn.Octaves.squeeze;

/**
 * Unit-free inputs beside the paper's, read off the {@link Market}. Costs alone tell a small network little: scaled by
 * the dearest job, most curves are nearly flat. Positions are in windows. A job's <em>anchor</em> is where its own cost
 * plus the price of the time is least.
 *
 * <p>Trained weights depend on every number here: a change needs a new {@link ModelFile#FORMAT}.
 */
final class Hints {
    /** Values for each job and window, the paper's normalised cost included. */
    static final int CHANNELS = 8;

    /** Values for each job. */
    static final int TRAITS = 16;

    private static final int ANCHOR_HALVINGS = 6;

    /** Within this many windows of the anchor, the network can place a job to a fraction of a window. */
    private static final float NEAR = 3;

    private final Market market;
    private final Jobs jobs;
    private final int last;
    private final double[] releases;
    private final double[] anchors;
    private final double[] lowestBills;
    private final int[] order;

    /** Where each job would start if all ran in the order of their anchors. */
    private final double[] queued;

    Hints(Market market) {
        this.market = market;
        jobs = market.jobs;
        last = market.samples - 1;
        releases = new double[jobs.size];
        anchors = new double[jobs.size];
        lowestBills = new double[jobs.size];
        for (int job = 0; job < jobs.size; job++) {
            releases[job] = jobs.progressAt(jobs.release[job]) * last;
            anchor(job);
        }
        order = Ranks.ascending(anchors);
        queued = new double[jobs.size];
        double done = 0;
        for (int job : order) {
            queued[job] = done / jobs.work * last;
            done += jobs.duration[job];
        }
    }

    private void anchor(int job) {
        double perCost = market.perCost(job);
        double best = releases[job];
        double lowest = market.bill(job, best);
        for (int sample = (int) Math.ceil(best); sample <= last; sample++) {
            double bill = market.cost(job, sample) * perCost + market.price(sample);
            if (bill <= lowest) {
                lowest = bill;
                best = sample;
            }
        }
        double stride = 0.5;
        for (int halving = 0; halving < ANCHOR_HALVINGS; halving++, stride /= 2) {
            double centre = best;
            for (int side = -1; side <= 1; side += 2) {
                double position = centre + side * stride;
                double bill = position < releases[job] || position > last ? Double.NaN : market.bill(job, position);
                if (bill < lowest) {
                    lowest = bill;
                    best = position;
                }
            }
        }
        anchors[job] = best;
        lowestBills[job] = lowest;
    }

    int[] order() {
        return order;
    }

    double cost(int job, int sample) {
        return market.cost(job, sample);
    }

    /** Fills all channels but the first, for each window in turn. */
    void writeChannels(int job, float[] values, int offset) {
        double perCost = market.perCost(job);
        double perRegret = perRegret(job);
        float anchor = (float) anchors[job];
        float release = (float) releases[job];
        for (int sample = 0; sample <= last; sample++) {
            int cell = offset + sample * CHANNELS;
            float near = clip(sample - anchor, -NEAR, NEAR);
            values[cell + 1] = premium(job, sample);
            values[cell + 2] = excess(job, sample);
            values[cell + 3] = regret(job, sample, perCost, perRegret);
            values[cell + 4] = near;
            values[cell + 5] = near * near / 2 - 4;
            values[cell + 6] = Octaves.log(1 + Math.abs(sample - anchor)) - 4;
            values[cell + 7] = 4 * clip(release - sample, 0, 1);
        }
    }

    void writeTraits(int job, float[] values, int offset) {
        float anchor = (float) anchors[job];
        int before = (int) Math.max(0, anchor - 0.25f);
        int after = Math.min(last, (int) (anchor + 1.25f));
        int onset = 0;
        float worstExcess = -last;
        float runnerUp = Float.MAX_VALUE;
        double perCost = market.perCost(job);
        double perRegret = perRegret(job);
        for (int sample = 0; sample <= last; sample++) {
            if (market.urgency(job, sample) > market.urgency(job, onset) + 0.5f) {
                onset = sample;
            }
            if (sample >= after) {
                worstExcess = Math.max(worstExcess, excess(job, sample));
            }
            if (sample >= releases[job] && Math.abs(sample - anchor) > NEAR) {
                runnerUp = Math.min(runnerUp, regret(job, sample, perCost, perRegret));
            }
        }
        float[] traits = {
            clip(Octaves.log((float) (jobs.duration[job] / jobs.meanDuration())) / 2, -3, 3),
            clip(Octaves.log(jobs.size) / 2 - 4, -4, 1),
            (float) (2 * releases[job] / last),
            4 * anchor / last - 2,
            squeeze(4 * (anchor - (float) releases[job])) / 3 - 1,
            squeeze(4 * ((float) queued[job] - anchor)) / 2,
            squeeze(anchor - onset) / 2,
            market.rate(after) / 8,
            premium(job, before),
            premium(job, after),
            premium(job, onset),
            excess(job, after),
            worstExcess,
            excess(job, onset),
            Math.min(runnerUp, 2),
            regret(job, onset, perCost, perRegret)
        };
        System.arraycopy(traits, 0, values, offset, TRAITS);
    }

    /** The job's urgency against the going rate. */
    private float premium(int job, int sample) {
        return squeeze(2 * (market.urgency(job, sample) - market.rate(sample))) / 2;
    }

    private float excess(int job, int sample) {
        return squeeze(4 * market.excess(job, sample)) / 3;
    }

    /** How much dearer a window is than the anchor. */
    private float regret(int job, int sample, double perCost, double perRegret) {
        double bill = market.cost(job, sample) * perCost + market.price(sample);
        return Octaves.log(1 + 16 * clip((float) ((bill - lowestBills[job]) * perRegret), 0, 1e4f)) / 2 - 3;
    }

    /** Regret is counted in windows at the going rate; where time is free, at a small part of the job's own. */
    private double perRegret(int job) {
        float rate = market.rate((int) Math.round(anchors[job]));
        return 1 / (Octaves.exp(rate) + 0.01 * Octaves.exp(market.urgency(job, last)));
    }
}
