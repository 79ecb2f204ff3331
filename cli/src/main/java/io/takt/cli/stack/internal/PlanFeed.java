package io.takt.cli.stack.internal;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.EventOutcome;
import io.takt.schemas.avro.Reject;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Plans;
import io.takt.schemas.internal.FlatRecords;
import io.takt.schemas.internal.Status;
import io.takt.schemas.internal.Tails;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the planner publishes: every machine's plan, and the rejects and notices from now on. */
public final class PlanFeed implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PlanFeed.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final int LOOK_BACK = 16;

    /** There is nothing to commit, and an orderly close would wait for the last fetch. */
    private static final CloseOptions AT_ONCE = CloseOptions.timeout(Duration.ZERO);

    /** What one poll brought. */
    public record News(List<Plan> plans, List<Reject> rejects, List<EventOutcome> notices) {}

    private final Cluster cluster;
    private final Consumer<String, byte[]> plans;
    private final Consumer<String, byte[]> reports;

    public PlanFeed(Cluster cluster) {
        this.cluster = cluster;
        plans = cluster.follow(Topic.SCHEDULES);
        reports = cluster.follow(Topic.REJECTS);
        reports.endOffsets(reports.assignment()).forEach(reports::seek);
        Tails.add(reports, cluster.topic(Topic.OUTCOMES), 0);
    }

    /** Reads to the end of the topic, and returns the plan that stands for each machine, by name. */
    public List<Plan> standing() {
        Map<TopicPartition, Long> ends = plans.endOffsets(plans.assignment());
        Map<String, ConsumerRecord<String, byte[]>> latest = new TreeMap<>();
        while (!Tails.reached(plans, ends)) {
            plans.poll(POLL).forEach(record -> latest.put(String.valueOf(record.key()), record));
        }
        return readAll(latest.values(), record -> Plans.read(cluster, record));
    }

    /** The plan that stands for one name. It looks back from the end, as a busy topic takes long to read whole. */
    static Optional<Plan> latest(Cluster cluster, String name) {
        Consumer<String, byte[]> consumer = cluster.follow(Topic.SCHEDULES);
        try {
            Map<TopicPartition, Long> first = consumer.beginningOffsets(consumer.assignment());
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
            long longest = ends.values().stream().reduce(0L, Math::max);
            for (long back = LOOK_BACK; back / LOOK_BACK <= longest; back *= LOOK_BACK) {
                for (Map.Entry<TopicPartition, Long> end : ends.entrySet()) {
                    consumer.seek(end.getKey(), Math.max(first.getOrDefault(end.getKey(), 0L), end.getValue() - back));
                }
                ConsumerRecord<String, byte[]> found = null;
                while (!Tails.reached(consumer, ends)) {
                    for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                        found = name.equals(record.key()) ? record : found;
                    }
                }
                if (found != null) {
                    return read(found, record -> Plans.read(cluster, record));
                }
            }
            return Optional.empty();
        } finally {
            consumer.close(AT_ONCE);
        }
    }

    /** Waits briefly for plans. */
    public News poll() {
        List<Plan> published = readAll(plans.poll(POLL), record -> Plans.read(cluster, record));
        ConsumerRecords<String, byte[]> records = reports.poll(Duration.ZERO);
        return new News(
                published,
                readAll(
                        records.records(cluster.topic(Topic.REJECTS)),
                        record -> FlatRecords.read(cluster, Reject.class, record)),
                readAll(
                                records.records(cluster.topic(Topic.OUTCOMES)),
                                record -> FlatRecords.read(cluster, EventOutcome.class, record))
                        .stream()
                        .filter(Status::isNotice)
                        .toList());
    }

    @Override
    public void close() {
        try {
            reports.close(AT_ONCE);
        } finally {
            plans.close(AT_ONCE);
        }
    }

    /** Empty for a tombstone, and for a record that someone else wrote to the topic. */
    public static <T> Optional<T> read(
            ConsumerRecord<String, byte[]> record, Function<ConsumerRecord<String, byte[]>, T> decoder) {
        try {
            return record.value() == null ? Optional.empty() : Optional.of(decoder.apply(record));
        } catch (SerializationException | InvalidInputException e) {
            LOG.warn("Skipped offset {} of {}-{}", record.offset(), record.topic(), record.partition(), e);
            return Optional.empty();
        }
    }

    private static <T> List<T> readAll(
            Iterable<ConsumerRecord<String, byte[]>> records, Function<ConsumerRecord<String, byte[]>, T> decoder) {
        List<T> values = new ArrayList<>();
        records.forEach(record -> read(record, decoder).ifPresent(values::add));
        return values;
    }
}
