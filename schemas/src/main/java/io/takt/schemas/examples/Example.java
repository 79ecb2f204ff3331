package io.takt.schemas.examples;

import io.takt.core.Instance;
import io.takt.core.Schedule;
import io.takt.schemas.avro.LabeledExample;
import java.util.OptionalDouble;

/**
 * An instance with a schedule to learn from. Every cost in it is a {@link io.takt.core.StandardCost}. Job ids are not
 * stored.
 *
 * @param family shared by the scaled and augmented copies of one instance, which belong on one side of a hold-out split
 * @param source {@code case-1} to {@code case-17}, {@code varied}, {@code live} or {@code file}
 * @param lowerBound no schedule costs less; equal to the cost when the schedule is proven optimal
 * @param scale the factor by which time was stretched after solving
 * @param augmented whether releases and due dates were tightened after solving
 */
public record Example(
        String family, String source, Schedule schedule, double lowerBound, int scale, boolean augmented) {

    /** Refuses a record of an unknown version, or whose schedule does not hold up, as invalid input. */
    public static Example fromAvro(LabeledExample stored) {
        return ExampleMapping.read(stored);
    }

    public LabeledExample toAvro() {
        return ExampleMapping.write(this);
    }

    public Instance instance() {
        return schedule.instance();
    }

    public boolean optimal() {
        return lowerBound >= schedule.cost();
    }

    /** The most that the cost can be above optimal, as a share of the bound; empty if an unmet bound is not above zero. */
    public OptionalDouble gap() {
        if (optimal()) {
            return OptionalDouble.of(0);
        }
        return lowerBound > 0 ? OptionalDouble.of(schedule.cost() / lowerBound - 1) : OptionalDouble.empty();
    }
}
