package io.takt.labeler.baselines;

import io.takt.core.Instance;
import java.util.ArrayList;
import java.util.List;

/** A fractional schedule: for each job, a probability distribution over start times. */
final class StartShares {
    record Share(double start, double share) {}

    private final List<List<Share>> jobs = new ArrayList<>();

    StartShares(Instance instance) {
        for (int job = 0; job < instance.size(); job++) {
            jobs.add(new ArrayList<>());
        }
    }

    /** Each job's starts must come in rising order. */
    void add(int job, double start, double share) {
        jobs.get(job).add(new Share(start, share));
    }

    List<Share> of(int job) {
        return jobs.get(job);
    }

    /** The start by which this much of the job has started. For a uniform {@code level}, it is a draw from the distribution. */
    double quantile(int job, double level) {
        List<Share> shares = jobs.get(job);
        double sum = 0;
        for (Share share : shares) {
            sum += share.share();
            if (sum >= level) {
                return share.start();
            }
        }
        return shares.get(shares.size() - 1).start();
    }

    double mean(int job) {
        return jobs.get(job).stream()
                .mapToDouble(share -> share.start() * share.share())
                .sum();
    }
}
