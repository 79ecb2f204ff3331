package io.takt.schemas.examples;

import io.takt.core.Curve;
import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.StandardCost;
import io.takt.schemas.avro.ExampleCurvePoint;
import io.takt.schemas.avro.ExampleJob;
import io.takt.schemas.avro.LabeledExample;
import io.takt.schemas.internal.JobAvro;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Converts between examples and their stored form. */
final class ExampleMapping {
    private static final int FORMAT_VERSION = 1;

    /** Powers may round differently on the machine that wrote the example. */
    private static final double COST_TOLERANCE = 1e-9;

    private ExampleMapping() {}

    static LabeledExample write(Example example) {
        Schedule schedule = example.schedule();
        int[] order = schedule.order();
        ExampleJob[] jobs = new ExampleJob[order.length];
        for (int position = 0; position < order.length; position++) {
            jobs[order[position]] = write(
                    example.instance().job(order[position]),
                    schedule.slots().get(position).start());
        }
        return new LabeledExample(
                FORMAT_VERSION,
                example.family(),
                example.source(),
                example.scale(),
                example.augmented(),
                schedule.cost(),
                example.lowerBound(),
                example.optimal(),
                example.gap().isPresent() ? example.gap().getAsDouble() : null,
                Arrays.asList(jobs));
    }

    private static ExampleJob write(Job job, double start) {
        if (!(job.cost() instanceof StandardCost cost)) {
            throw new InvalidInputException("job " + job.id() + ": only a standard cost can be stored in an example");
        }
        ExampleJob record = new ExampleJob();
        record.setStart(start);
        JobAvro.write(job, cost, record);
        record.setCurve(cost.curve().points().stream()
                .map(point -> new ExampleCurvePoint(point.time(), point.cost()))
                .toList());
        return record;
    }

    static Example read(LabeledExample stored) {
        if (stored.getFormatVersion() != FORMAT_VERSION) {
            throw new InvalidInputException("formatVersion is " + stored.getFormatVersion()
                    + ", and this release reads examples of version " + FORMAT_VERSION + "; upgrade Takt");
        }
        List<ExampleJob> jobs = stored.getJobs();
        Instance instance = Instance.of(IntStream.range(0, jobs.size())
                .mapToObj(index -> read("j" + (index + 1), jobs.get(index)))
                .toList());
        int[] order = IntStream.range(0, jobs.size())
                .boxed()
                .sorted(Comparator.comparingDouble(index -> jobs.get(index).getStart()))
                .mapToInt(Integer::intValue)
                .toArray();
        Schedule schedule = Schedule.of(instance, order);
        double tolerance = COST_TOLERANCE * schedule.cost();
        if (!(Math.abs(schedule.cost() - stored.getCost()) <= tolerance)) {
            throw new InvalidInputException(
                    "cost is " + stored.getCost() + ", but the example's start times cost " + schedule.cost());
        }
        if (!(stored.getLowerBound() <= schedule.cost() + tolerance)) {
            throw new InvalidInputException(
                    "lowerBound is " + stored.getLowerBound() + ", above the example's cost of " + schedule.cost());
        }
        return new Example(
                stored.getFamily().toString(),
                stored.getSource().toString(),
                schedule,
                stored.getOptimal() ? schedule.cost() : stored.getLowerBound(),
                stored.getScale(),
                stored.getAugmented());
    }

    private static Job read(String id, ExampleJob job) {
        Curve curve = job.getCurve().isEmpty()
                ? Curve.NONE
                : new Curve(job.getCurve().stream()
                        .map(point -> new Curve.Point(point.getTime(), point.getCost()))
                        .toList());
        return JobAvro.read(id, job, curve);
    }
}
