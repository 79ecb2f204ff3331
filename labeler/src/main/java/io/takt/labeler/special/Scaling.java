package io.takt.labeler.special;

import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.StandardCost;
import io.takt.core.internal.Rescale;
import io.takt.schemas.examples.Example;

/** Theorem 1 and Table 1 of the paper: stretching time keeps the best order, if all costs change by one factor. */
public final class Scaling {
    private Scaling() {}

    /** The example with every time {@code alpha} times as large, and the same certified gap. */
    public static Example stretch(Example example, int alpha) {
        // As in Table 1: linear costs keep their weights, and power costs keep their values.
        boolean linear =
                example.instance().jobs().stream().allMatch(job -> ((StandardCost) job.cost()).exponent() == 1);
        double beta = linear ? alpha : 1;
        Instance large = Instance.of(example.instance().jobs().stream()
                .map(job -> new Job(
                        job.id(),
                        job.duration() * alpha,
                        job.release() * alpha,
                        Rescale.of((StandardCost) job.cost(), alpha, beta)))
                .toList());
        Schedule schedule = Schedule.of(large, example.schedule().order());
        return new Example(
                example.family(),
                example.source(),
                schedule,
                example.optimal() ? schedule.cost() : example.lowerBound() * beta,
                example.scale() * alpha,
                example.augmented());
    }
}
