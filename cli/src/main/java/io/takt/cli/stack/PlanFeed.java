package io.takt.cli.stack;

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
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the planner publishes: every machine's plan, and the rejects and notices from now on. */
final class PlanFeed implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PlanFeed.class);
    private static final Duration POLL = Duration.ofMillis(200);

    /** What one poll brought. */
    record News(List<Plan> plans, List<Reject> rejects, List<EventOutcome> notices) {}

    private final Cluster cluster;
    private final Consumer<String, byte[]> plans;
    private final Consumer<String, byte[]> reports;

    PlanFeed(Cluster cluster) {
        this.cluster = cluster;
        plans = cluster.follow(Topic.SCHEDULES);
        reports = cluster.follow(Topic.REJECTS);
        reports.endOffsets(reports.assignment()).forEach(reports::seek);
        Tails.add(reports, cluster.topic(Topic.OUTCOMES), 0);
    }

    /** Reads to the end of the topic, and returns the plan that stands for each machine, by name. */
    List<Plan> standing() {
        Map<TopicPartition, Long> ends = plans.endOffsets(plans.assignment());
        Map<String, ConsumerRecord<String, byte[]>> latest = new TreeMap<>();
        while (!Tails.reached(plans, ends)) {
            plans.poll(POLL).forEach(record -> latest.put(String.valueOf(record.key()), record));
        }
        return readAll(latest.values(), record -> Plans.read(cluster, record));
    }

    /** Waits briefly for plans. */
    News poll() {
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
        try (plans) {
            reports.close();
        }
    }

    /** Empty for a tombstone, and for a record that someone else wrote to the topic. */
    static <T> Optional<T> read(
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
