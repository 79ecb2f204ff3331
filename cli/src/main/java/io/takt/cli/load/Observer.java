package io.takt.cli.load;

import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Plans;
import java.time.Duration;
import java.util.function.LongConsumer;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Reads committed plans as any consumer would, and works out which events they hold. */
final class Observer implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(5);
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Cluster cluster;
    private final EventMix traffic;
    private final Consumer<String, byte[]> consumer;
    private final long[] held;
    private long planned;
    private long plans;

    Observer(Cluster cluster, EventMix traffic) {
        this.cluster = cluster;
        this.traffic = traffic;
        consumer = cluster.follow(Topic.SCHEDULES);
        held = new long[traffic.machines()];
    }

    /** Waits briefly for plans, and passes on the number of each event that one holds for the first time. */
    void poll(LongConsumer onPlanned) {
        for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
            Plan plan = Plans.read(cluster, record);
            int machine = traffic.machine(plan);
            for (long events = traffic.eventsIn(plan); held[machine] < events; held[machine]++) {
                onPlanned.accept(held[machine] * traffic.machines() + machine);
                planned++;
            }
            plans++;
        }
    }

    /** Polls until plans hold this many events in all. */
    void await(long events, LongConsumer onPlanned) {
        long lastProgress = System.nanoTime();
        while (planned < events) {
            long before = planned;
            poll(onPlanned);
            lastProgress = planned > before ? System.nanoTime() : lastProgress;
            if (System.nanoTime() - lastProgress > PATIENCE.toNanos()) {
                throw new IllegalStateException("the planner stalled after " + planned + " of " + events + " events");
            }
        }
    }

    long planned() {
        return planned;
    }

    long plans() {
        return plans;
    }

    @Override
    public void close() {
        consumer.close();
    }
}
