package io.takt.streams.planner.rules.internal;

import io.takt.core.Cost;
import io.takt.core.StandardCost;
import io.takt.core.foresight.internal.Traffic;
import io.takt.schemas.avro.internal.RecentTraffic;
import io.takt.schemas.events.Step;
import io.takt.schemas.internal.TrafficAvro;
import io.takt.streams.planner.rules.Policy;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Keeps the {@link Traffic} of one shop, in the planner's unit of time. */
final class Arrivals {
    private Traffic traffic = new Traffic();
    private @Nullable Duration unit;

    /** Counts a job at its first submission. */
    void add(OpenJob job, String shop, Instant submitted, Duration weightUnit) {
        if (!weightUnit.equals(unit)) {
            // Sums in another unit would mislead.
            traffic = new Traffic();
            unit = weightUnit;
        }
        Map<String, Double> durations = new TreeMap<>();
        job.durationsMs(shop)
                .forEach((machine, millis) -> durations.put(machine, TrafficAvro.units(millis, weightUnit)));
        Step step = job.terms().step();
        Cost cost = step != null && step.unpriced()
                ? StandardCost.FREE
                : job.terms().toJob(job.id(), submitted, weightUnit).cost();
        traffic.add(
                TrafficAvro.units(submitted.toEpochMilli(), weightUnit), durations, job.family(), (StandardCost) cost);
    }

    /** Null unless more jobs are to be expected. */
    @Nullable
    RecentTraffic forWorkers(Policy policy, Instant now) {
        boolean expects = policy.foresight()
                && !policy.verbatim()
                && policy.weightUnit().equals(unit)
                && traffic.isFlowing(TrafficAvro.units(now.toEpochMilli(), policy.weightUnit()));
        return expects ? stored(now) : null;
    }

    @Nullable
    RecentTraffic stored(Instant now) {
        return unit == null ? null : TrafficAvro.write(traffic, now, unit);
    }

    void restore(@Nullable RecentTraffic stored) {
        if (stored != null) {
            traffic = TrafficAvro.read(stored);
            unit = Duration.ofMillis(stored.getUnitMs());
        }
    }
}
