package io.takt.streams.planner;

import io.micrometer.core.instrument.MeterRegistry;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.streams.planner.rules.Policy;
import java.time.Clock;
import java.util.function.LongSupplier;

/**
 * What all processors of one planner have in common.
 *
 * @param ownTime the clock is not the system's, so the times of Kafka's records say nothing of the shop's
 */
record Shared(
        Cluster cluster,
        Clock clock,
        boolean ownTime,
        Policy policy,
        Format format,
        int partitions,
        int threads,
        Load load,
        PlannerMetrics metrics,
        RecordRoom room,
        Reports reports,
        ShopSupport shopSupport,
        ShardCopies copies) {
    static Shared of(Cluster cluster, MeterRegistry meters, Clock clock, LongSupplier nanoTime) {
        return of(cluster, meters, clock, !clock.equals(Clock.system(clock.getZone())), nanoTime);
    }

    static Shared of(Cluster cluster, MeterRegistry meters, Clock clock, boolean ownTime, LongSupplier nanoTime) {
        Settings settings = cluster.settings();
        int threads = settings.integer("planner.threads", 1, 1, 1000);
        int partitions = settings.integer("planner.partitions", 4, 1, 10_000);
        int halfTheHeap = (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() >> 21);
        long memory = (long) settings.integer("planner.memory.mb", halfTheHeap, 1, Integer.MAX_VALUE) << 20;
        Load load = new Load(memory, partitions, threads, nanoTime);
        PlannerMetrics metrics = new PlannerMetrics(meters, load);
        Format format = settings.choice("planner.schedule.format", Format.AVRO);
        RecordRoom room = new RecordRoom(cluster);
        Reports reports = new Reports(cluster, clock, metrics, room, format);
        return new Shared(
                cluster,
                clock,
                ownTime,
                Policy.of(settings),
                format,
                partitions,
                threads,
                load,
                metrics,
                room,
                reports,
                new ShopSupport(),
                new ShardCopies(partitions));
    }

    /** Sets up the topics and finds every output's schema, so that what is missing stops the start and not an event. */
    void prepareOutputs() {
        cluster.ensureTopics(Topic.JOBS, Topic.INSTANCES, Topic.SOLUTIONS, Topic.SCHEDULES, Topic.REJECTS);
        if (format == Format.AVRO) {
            shopSupport.resolve(cluster, Topic.SCHEDULES);
        }
        shopSupport.resolve(cluster, Topic.INSTANCES);
        reports.prepare();
        room.describeTopics();
    }
}
