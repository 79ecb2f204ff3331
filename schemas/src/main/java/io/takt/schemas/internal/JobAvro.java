package io.takt.schemas.internal;

import static java.util.Objects.requireNonNullElse;

import io.takt.core.Curve;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import io.takt.schemas.avro.InstanceJob;
import io.takt.schemas.events.CurveAvro;
import org.apache.avro.generic.IndexedRecord;

/**
 * A job's numbers in an instance and in an example. Both released records hold them in the same places, after a first
 * field of their own, and differ in how they hold the curve.
 */
public final class JobAvro {
    private static final int DURATION = 1;
    private static final int RELEASE = 2;
    private static final int DUE = 3;
    private static final int TARDINESS_WEIGHT = 4;
    private static final int COMPLETION_WEIGHT = 5;
    private static final int EXPONENT = 6;
    private static final int ORIGIN = 7;
    private static final int LATE_FEE = 8;

    private JobAvro() {}

    /** The job's cost must be a {@link StandardCost}. */
    public static InstanceJob write(Job job) {
        StandardCost cost = (StandardCost) job.cost();
        InstanceJob record = new InstanceJob();
        record.setJob(job.id());
        write(job, cost, record);
        record.setCurve(CurveAvro.write(cost.curve()));
        return record;
    }

    public static Job read(InstanceJob job) {
        return read(job.getJob().toString(), job, CurveAvro.read(job.getCurve()));
    }

    public static void write(Job job, StandardCost cost, IndexedRecord record) {
        record.put(DURATION, job.duration());
        record.put(RELEASE, job.release());
        record.put(DUE, cost.hasDue() ? cost.due() : null);
        record.put(TARDINESS_WEIGHT, cost.tardinessWeight());
        record.put(COMPLETION_WEIGHT, cost.completionWeight());
        record.put(EXPONENT, cost.exponent());
        record.put(ORIGIN, cost.origin());
        record.put(LATE_FEE, cost.lateFee());
    }

    public static Job read(String id, IndexedRecord record, Curve curve) {
        StandardCost cost = new StandardCost(
                requireNonNullElse((Double) record.get(DUE), StandardCost.NO_DUE),
                (Double) record.get(TARDINESS_WEIGHT),
                (Double) record.get(COMPLETION_WEIGHT),
                (Double) record.get(EXPONENT),
                (Double) record.get(ORIGIN),
                (Double) record.get(LATE_FEE),
                curve);
        return new Job(id, (Double) record.get(DURATION), (Double) record.get(RELEASE), cost);
    }
}
