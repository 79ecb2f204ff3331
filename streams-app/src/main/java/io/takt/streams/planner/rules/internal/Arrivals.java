package io.takt.streams.planner.rules.internal;

import io.takt.core.Job;
import io.takt.core.StandardCost;
import io.takt.core.foresight.internal.Traffic;
import io.takt.schemas.avro.InstanceJob;
import io.takt.schemas.avro.internal.PastJob;
import io.takt.schemas.avro.internal.RecentTraffic;
import io.takt.schemas.avro.internal.ShopNews;
import io.takt.schemas.events.Step;
import io.takt.schemas.internal.JobAvro;
import io.takt.schemas.internal.TrafficAvro;
import io.takt.streams.planner.rules.Policy;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Keeps the {@link Traffic} of one shop, in the planner's unit of time, and the news that no instance has carried yet. */
final class Arrivals {
    /** News is only for learning. So it is not stored, and what does not fit is left out. */
    private static final int MOST_NEWS = 500;

    private Traffic traffic = new Traffic();
    private @Nullable Duration unit;
    private @Nullable ShopNews news;

    /** Counts a job at its first submission. */
    void add(OpenJob job, String shop, Instant submitted, Policy policy) {
        Duration weightUnit = policy.weightUnit();
        if (!weightUnit.equals(unit)) {
            // Sums in another unit would mislead.
            traffic = new Traffic();
            unit = weightUnit;
        }
        Map<String, Long> durationsMs = job.durationsMs(shop);
        Map<String, Double> durations = new TreeMap<>();
        durationsMs.forEach((machine, millis) -> durations.put(machine, TrafficAvro.units(millis, weightUnit)));
        Step step = job.terms().step();
        Job priced = job.terms().toJob(job.id(), submitted, weightUnit);
        StandardCost cost = step != null && step.unpriced() ? StandardCost.FREE : (StandardCost) priced.cost();
        traffic.add(TrafficAvro.units(submitted.toEpochMilli(), weightUnit), durations, job.family(), cost);
        if (expectsMore(policy, submitted) && news().getJobs().size() < MOST_NEWS) {
            InstanceJob terms = JobAvro.write(new Job(job.id(), priced.duration(), priced.release(), cost));
            news().getJobs()
                    .add(new PastJob(
                            terms,
                            submitted.toEpochMilli(),
                            Map.copyOf(durationsMs),
                            job.family(),
                            List.copyOf(job.after())));
        }
    }

    /** Notes a job's real work as a multiple of the planned; zero if it was cancelled. */
    void ended(String job, double overrun, Policy policy, Instant now) {
        if (overrun != 1 && expectsMore(policy, now) && news().getOverruns().size() < MOST_NEWS) {
            news().getOverruns().put(job, overrun);
        }
    }

    /** Hands over the news. */
    TrafficReport forWorkers(Policy policy, Instant now) {
        TrafficReport report = new TrafficReport(expectsMore(policy, now) ? stored(now) : null, news);
        news = null;
        return report;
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

    private boolean expectsMore(Policy policy, Instant now) {
        return policy.foresight()
                && !policy.verbatim()
                && policy.weightUnit().equals(unit)
                && traffic.isFlowing(TrafficAvro.units(now.toEpochMilli(), policy.weightUnit()));
    }

    private ShopNews news() {
        if (news == null) {
            news = new ShopNews(new ArrayList<>(), new HashMap<>());
        }
        return news;
    }
}
