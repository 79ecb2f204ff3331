package io.takt.cli.stack;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.Reject;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Plans;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the planner publishes: every machine's plan, and the rejects from now on. */
final class PlanFeed implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PlanFeed.class);
    private static final Duration POLL = Duration.ofMillis(200);

    /** What one poll brought. */
    record News(List<Plan> plans, List<Reject> rejects) {}

    private final Cluster cluster;
    private final Consumer<String, byte[]> plans;
    private final Consumer<String, byte[]> rejects;

    PlanFeed(Cluster cluster) {
        this.cluster = cluster;
        plans = cluster.follow(Topic.SCHEDULES);
        rejects = cluster.follow(Topic.REJECTS);
        rejects.endOffsets(rejects.assignment()).forEach(rejects::seek);
    }

    /** Reads to the end of the topic, and returns the plan that stands for each machine, by name. */
    List<Plan> standing() {
        Map<TopicPartition, Long> ends = plans.endOffsets(plans.assignment());
        Map<String, ConsumerRecord<String, byte[]>> latest = new TreeMap<>();
        while (ends.entrySet().stream().anyMatch(end -> plans.position(end.getKey()) < end.getValue())) {
            plans.poll(POLL).forEach(record -> latest.put(String.valueOf(record.key()), record));
        }
        return read(latest.values(), record -> Plans.read(cluster, record));
    }

    /** Waits briefly for plans. */
    News poll() {
        return new News(
                read(plans.poll(POLL), record -> Plans.read(cluster, record)),
                read(rejects.poll(Duration.ZERO), record -> cluster.decode(Reject.class, record)));
    }

    @Override
    public void close() {
        try (plans) {
            rejects.close();
        }
    }

    private static <T> List<T> read(
            Iterable<ConsumerRecord<String, byte[]>> records, Function<ConsumerRecord<String, byte[]>, T> decoder) {
        List<T> values = new ArrayList<>();
        for (ConsumerRecord<String, byte[]> record : records) {
            try {
                if (record.value() != null) {
                    values.add(decoder.apply(record));
                }
            } catch (SerializationException | InvalidInputException e) {
                LOG.warn("Skipped offset {} of {}-{}", record.offset(), record.topic(), record.partition(), e);
            }
        }
        return values;
    }
}
