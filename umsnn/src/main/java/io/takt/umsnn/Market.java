package io.takt.umsnn;

import java.util.function.BooleanSupplier;

/**
 * How jobs compete for the machine at each sample of the horizon. A job's <em>urgency</em> is the slope of its cost for
 * each unit of its duration, in octaves above a typical job's. The <em>going rate</em> is the urgency at which the
 * released work that is more urgent just fills the time so far. All of it takes time linear in the jobs.
 */
final class Market {
    static final float MAX_OCTAVES = 16;

    private static final int BINS_PER_OCTAVE = 32;
    private static final int BINS = (int) (2 * MAX_OCTAVES * BINS_PER_OCTAVE) + 1;

    /** Slopes are measured over this part of a window. */
    private static final double REACH = 0.125;

    private static final int JOBS_BETWEEN_POLLS = 512;

    final Jobs jobs;
    final int samples;

    private final double[] times;
    private final double window;
    private final double typicalSlope;
    private final double[] costs;
    private final float[] urgencies;

    /** By [bin, sample]: the released work, in windows, at or above the bin's urgency. */
    private final float[] workAbove;

    private final float[] rates;

    /** The going rate summed from each sample to the end: what starting there takes from other jobs. */
    private final double[] prices;

    Market(Jobs jobs, double[] times, BooleanSupplier stop) {
        this.jobs = jobs;
        this.times = times;
        samples = times.length;
        window = jobs.work / (samples - 1);
        typicalSlope = typicalSlope(jobs, times);
        costs = new double[jobs.size * samples];
        urgencies = new float[jobs.size * samples];
        workAbove = new float[(BINS + 1) * samples];
        for (int job = 0; job < jobs.size && !(job % JOBS_BETWEEN_POLLS == 0 && stop.getAsBoolean()); job++) {
            read(job);
        }
        for (int cell = BINS * samples - 1; cell >= 0; cell--) {
            workAbove[cell] += workAbove[cell + samples];
        }
        rates = new float[samples];
        for (int sample = 0; sample < samples; sample++) {
            rates[sample] = clearingRate(sample);
        }
        prices = new double[samples];
        for (int sample = samples - 2; sample >= 0; sample--) {
            double rate = (Octaves.exp(rates[sample]) + Octaves.exp(rates[sample + 1])) / 2.0;
            prices[sample] = prices[sample + 1] + rate * (times[sample + 1] - times[sample]) / window;
        }
    }

    /** The geometric mean of the jobs' average slopes, among those that have one. */
    private static double typicalSlope(Jobs jobs, double[] times) {
        double first = times[0];
        double last = times[times.length - 1];
        double logs = 0;
        int count = 0;
        for (int job = 0; job < jobs.size; job++) {
            double rise = jobs.costOfStart(job, last) - jobs.costOfStart(job, first);
            if (rise > 0) {
                logs += Math.log(rise / (last - first) / jobs.duration[job]);
                count++;
            }
        }
        return count == 0 ? 1 : Math.exp(logs / count);
    }

    private void read(int job) {
        double reach = REACH * window;
        double unit = 1 / (jobs.duration[job] * typicalSlope);
        double perReach = unit / reach;
        float work = (float) (jobs.duration[job] / window);
        double release = jobs.release[job];
        int row = job * samples;
        int lastFlat = 0;
        for (int sample = 0; sample < samples; sample++) {
            double time = times[sample];
            double cost = jobs.costOfStart(job, time);
            costs[row + sample] = cost;
            double slope = (jobs.costOfStart(job, time + reach) - cost) * perReach;
            if (cost > costs[row]) {
                // A fee has no slope once it is due, yet it still argues for the time before.
                double average = (cost - costs[row]) * unit / (time - times[lastFlat]);
                slope = slope > average / 2 ? slope : average / 2;
            } else {
                lastFlat = sample;
            }
            float urgency = Octaves.clip(Octaves.log(Math.abs((float) slope)), -MAX_OCTAVES, MAX_OCTAVES);
            urgencies[row + sample] = urgency;
            if (time >= release) {
                workAbove[((int) bin(urgency)) * samples + sample] += work;
            }
        }
    }

    private static float bin(float urgency) {
        return (urgency + MAX_OCTAVES) * BINS_PER_OCTAVE;
    }

    /** The work that has started by a sample: all before it, and half of a job. */
    private float capacity(int sample) {
        return sample + 0.5f * (samples - 1) / jobs.size;
    }

    private float clearingRate(int sample) {
        float capacity = capacity(Math.min(sample, samples - 2));
        int low = 0;
        int high = BINS;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (workAbove[middle * samples + sample] > capacity) {
                low = middle;
            } else {
                high = middle;
            }
        }
        float over = workAbove[low * samples + sample];
        float part = Octaves.clip((over - capacity) / (over - workAbove[high * samples + sample]), 0, 1);
        return (low + part) / BINS_PER_OCTAVE - MAX_OCTAVES;
    }

    double cost(int job, int sample) {
        return costs[job * samples + sample];
    }

    float urgency(int job, int sample) {
        return urgencies[job * samples + sample];
    }

    float rate(int sample) {
        return rates[sample];
    }

    /** By how many windows the work that is more urgent than the job overfills the time before the sample. */
    float excess(int job, int sample) {
        float bin = bin(urgency(job, sample));
        int cell = ((int) bin) * samples + sample;
        float above = workAbove[cell + samples];
        float part = bin == 0 ? 0 : 1 - (bin - (int) bin);
        return above + part * (workAbove[cell] - above) - capacity(sample);
    }

    /** Converts the job's cost to the unit of prices. */
    double perCost(int job) {
        return 1 / (jobs.duration[job] * typicalSlope * window);
    }

    double price(int sample) {
        return prices[sample];
    }

    /** The job's own cost plus the price of the time, at any position between samples. */
    double bill(int job, double position) {
        int sample = Math.min((int) position, samples - 2);
        double part = position - sample;
        double from = Octaves.exp(rates[sample]);
        double to = Octaves.exp(rates[sample + 1]);
        double passed = part * (2 * from + part * (to - from)) / (from + to);
        double price = prices[sample] + passed * (prices[sample + 1] - prices[sample]);
        return jobs.costOfStart(job, jobs.timeAt(position / (samples - 1))) * perCost(job) + price;
    }
}
