package io.takt.schemas.events;

import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.Schedule;
import io.takt.core.SolveOptions;
import io.takt.core.StandardCost;
import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.internal.JobAvro;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * The jobs of one machine that may still move, for a worker to order.
 *
 * @param instance its times count {@code unit}s after {@code zero} on the clock, and each cost is a {@link StandardCost}
 * @param fixedCost of the running and frozen jobs, which are not in the instance
 * @param standing the standing plan as indexes into the instance; empty to start afresh
 */
public record SolveRequest(
        String machine,
        long revision,
        Instant zero,
        Duration unit,
        WorkCalendar calendar,
        double fixedCost,
        Instance instance,
        List<Integer> standing) {
    public SolveRequest {
        standing = List.copyOf(standing);
    }

    /** The instance to solve: the same jobs on the axis of working time. */
    public Instance working() {
        return calendar.from(zero, unit).toWorking(instance);
    }

    /** Adds the standing plan, if there is one, as the start for a solve of the {@link #working} instance. */
    public SolveOptions startingFromStanding(Instance working, SolveOptions options) {
        int[] order = standing.stream().mapToInt(Integer::intValue).toArray();
        return standing.isEmpty() ? options : options.withStart(Schedule.of(working, order));
    }

    /** Refuses a shop's instance. */
    public static SolveRequest fromAvro(MachineInstance record) {
        if (record.getShop() != null) {
            throw new InvalidInputException(
                    "the instance of " + record.getMachine() + " is a shop's, not a lone machine's");
        }
        return new SolveRequest(
                record.getMachine().toString(),
                record.getRevision(),
                record.getZero(),
                Duration.ofMillis(record.getUnitMs()),
                CalendarAvro.read(record.getCalendar()),
                record.getFixedCost(),
                Instance.of(record.getJobs().stream().map(JobAvro::read).toList()),
                record.getStanding());
    }

    public MachineInstance toAvro() {
        return new MachineInstance(
                machine,
                revision,
                zero,
                unit.toMillis(),
                calendar.isUnbrokenFrom(zero) ? null : CalendarAvro.write(calendar),
                fixedCost,
                instance.jobs().stream().map(JobAvro::write).toList(),
                standing);
    }
}
