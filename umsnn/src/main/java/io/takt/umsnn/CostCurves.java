package io.takt.umsnn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import io.takt.core.Curve;
import io.takt.core.StandardCost;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Draws the paper's cost input on the device, from a few numbers for each job. Its presets read tens of thousands of
 * samples of each job, which would take the host far longer than a GPU takes for the whole network. Times are shares
 * of the sampled span, and costs are normalised first, so that floats are exact enough.
 */
final class CostCurves {
    /** The slope of a step. */
    private static final float STEEP = 1e12f;

    /** Rises evenly between two times, and is flat before and after. */
    private record Ramp(double from, double to, double rise) {}

    private static final Ramp FLAT = new Ramp(0, 1, 0);

    private final Jobs jobs;
    private final double first;
    private final double span;
    private final float[] samples;
    private final double lowestCost;
    private final double costRange;

    /** Every cost must be a {@link StandardCost}. */
    CostCurves(Jobs jobs, double[] times, double lowestCost, double costRange) {
        this.jobs = jobs;
        this.lowestCost = lowestCost;
        this.costRange = costRange;
        first = times[0];
        span = times[times.length - 1] - first;
        samples = new float[times.length];
        for (int sample = 0; sample < times.length; sample++) {
            samples[sample] = (float) ((times[sample] - first) / span);
        }
    }

    /** [jobs, samples, 1]. */
    NDArray draw(NDManager scope, int from, int to) {
        List<List<Ramp>> ramps = IntStream.range(from, to).mapToObj(this::ramps).toList();
        return Torch.consume(Torch.tensor(scope, samples, 1, samples.length, 1), times -> {
            NDManager scratch = times.getManager();
            NDArray sum = completion(times, from, to)
                    .addi(column(
                            scratch,
                            from,
                            to,
                            job -> (jobs.costOfStart(job, first) - lowestCost - completionCost(job, first))
                                    / costRange));
            for (int next = ramps.stream().mapToInt(List::size).max().orElseThrow() - 1; next >= 0; next--) {
                int index = next;
                addRamps(
                        sum,
                        times,
                        ramps.stream()
                                .map(own -> index < own.size() ? own.get(index) : FLAT)
                                .toList());
            }
            return sum.clip(0, 1);
        });
    }

    /** Ages are shares of the oldest, so that no power of one overflows. */
    private NDArray completion(NDArray times, int from, int to) {
        NDManager scratch = times.getManager();
        NDArray ages = times.mul(column(scratch, from, to, job -> span / oldest(job)))
                .addi(column(scratch, from, to, job -> age(job, first) / oldest(job)));
        return ages.clip(0, 1)
                .pow(column(scratch, from, to, job -> cost(job).exponent()))
                .muli(column(scratch, from, to, job -> completionCost(job, first + span) / costRange));
    }

    private void addRamps(NDArray sum, NDArray times, List<Ramp> ramps) {
        int size = ramps.size();
        try (NDManager scratch = times.getManager().newSubManager()) {
            NDArray since =
                    column(scratch, 0, size, row -> -ramps.get(row).from).add(times);
            since.muli(column(scratch, 0, size, row -> Math.min(STEEP, 1 / (ramps.get(row).to - ramps.get(row).from))));
            sum.addi(since.clip(0, 1).muli(column(scratch, 0, size, row -> ramps.get(row).rise / costRange)));
        }
    }

    /** What tardiness, the fee and the curve add within the span. */
    private List<Ramp> ramps(int job) {
        StandardCost cost = cost(job);
        double earliest = first + jobs.duration[job];
        List<Ramp> whole = new ArrayList<>();
        if (cost.due() < earliest + span) {
            whole.add(new Ramp(cost.due(), earliest + span, cost.tardinessWeight() * (earliest + span - cost.due())));
            whole.add(new Ramp(cost.due(), cost.due(), cost.lateFee()));
        }
        List<Curve.Point> points = cost.curve().points();
        for (int next = 1; next < points.size(); next++) {
            Curve.Point last = points.get(next - 1);
            whole.add(new Ramp(
                    last.time(), points.get(next).time(), points.get(next).cost() - last.cost()));
        }
        List<Ramp> ramps = new ArrayList<>();
        for (Ramp ramp : whole) {
            double from = Math.max(earliest, ramp.from);
            if (ramp.rise > 0 && ramp.to >= earliest) {
                double left = ramp.to == ramp.from ? 1 : (ramp.to - from) / (ramp.to - ramp.from);
                ramps.add(new Ramp((from - earliest) / span, (ramp.to - earliest) / span, left * ramp.rise));
            }
        }
        return ramps;
    }

    private double age(int job, double start) {
        return start + jobs.duration[job] - cost(job).origin();
    }

    private double oldest(int job) {
        return age(job, first + span) > 0 ? age(job, first + span) : span;
    }

    private double completionCost(int job, double start) {
        StandardCost cost = cost(job);
        return cost.completionWeight() == 0
                ? 0
                : cost.completionWeight() * Math.pow(Math.max(0, age(job, start)), cost.exponent());
    }

    private StandardCost cost(int job) {
        return (StandardCost) jobs.cost[job];
    }

    private static NDArray column(NDManager scope, int from, int to, IntToDoubleFunction value) {
        float[] values = new float[to - from];
        for (int row = from; row < to; row++) {
            values[row - from] = (float) value.applyAsDouble(row);
        }
        return Torch.tensor(scope, values, values.length, 1, 1);
    }
}
