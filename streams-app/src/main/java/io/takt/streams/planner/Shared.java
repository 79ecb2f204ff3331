package io.takt.streams.planner;

import io.micrometer.core.instrument.MeterRegistry;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.streams.planner.rules.Policy;
import java.time.Clock;
import java.util.function.LongSupplier;

/** What all processors of one planner have in common. */
record Shared(
        Cluster cluster,
        Clock clock,
        Policy policy,
        ScheduleFormat format,
        int partitions,
        int threads,
        Load load,
        PlannerMetrics metrics,
        Rejects rejects) {
    static Shared of(Cluster cluster, MeterRegistry meters, Clock clock, LongSupplier nanoTime) {
        Settings settings = cluster.settings();
        int threads = settings.integer("planner.threads", 1, 1, 1000);
        int halfTheHeap = (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() >> 21);
        long memory = (long) settings.integer("planner.memory.mb", halfTheHeap, 1, Integer.MAX_VALUE) << 20;
        Load load = new Load(memory, threads, nanoTime);
        PlannerMetrics metrics = new PlannerMetrics(meters, load);
        return new Shared(
                cluster,
                clock,
                Policy.of(settings),
                settings.choice("planner.schedule.format", ScheduleFormat.AVRO),
                settings.integer("planner.partitions", 4, 1, 10_000),
                threads,
                load,
                metrics,
                new Rejects(cluster, clock, metrics));
    }
}
