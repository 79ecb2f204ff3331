package io.takt.labeler.baselines;

import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.labeler.ip.ReducedCosts;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What machine time is worth in each period: the duals of the LP's capacity rows. */
final class Prices {
    private final double period;

    /** The price of all time before each period. */
    private final double[] before;

    Prices(double period, double[] ofPeriods) {
        this.period = period;
        before = new double[ofPeriods.length + 1];
        for (int index = 0; index < ofPeriods.length; index++) {
            before[index + 1] = before[index] + Math.max(0, ofPeriods[index]);
        }
    }

    /** The job's own cost from this start, plus the price of the time that it takes. */
    double charge(Job job, double start) {
        double end = start + job.duration();
        return job.cost().at(end) + until(end) - until(start);
    }

    private double until(double time) {
        double periods = Math.min(time / period, before.length - 1.0);
        int whole = Math.min((int) periods, before.length - 2);
        return before[whole] + (periods - whole) * (before[whole + 1] - before[whole]);
    }

    /** The bound that any prices give, if every duration and release is a multiple of {@code unit}. Starts count in units. */
    ReducedCosts reducedCosts(Instance instance, double unit) {
        double[] least = instance.jobs().stream()
                .mapToDouble(job -> starts(instance, job, unit)
                        .mapToDouble(start -> charge(job, start * unit))
                        .min()
                        .orElseThrow())
                .toArray();
        double bound = Arrays.stream(least).sum() - before[before.length - 1];
        return new ReducedCosts() {
            @Override
            public double lowerBound() {
                return bound;
            }

            @Override
            public int[] within(int index, double slack) {
                Job job = instance.job(index);
                return starts(instance, job, unit)
                        .filter(start -> charge(job, start * unit) - least[index] <= slack)
                        .toArray();
            }
        };
    }

    private static IntStream starts(Instance instance, Job job, double unit) {
        return IntStream.rangeClosed(
                (int) (job.release() / unit), (int) ((instance.horizon() - job.duration()) / unit));
    }
}
