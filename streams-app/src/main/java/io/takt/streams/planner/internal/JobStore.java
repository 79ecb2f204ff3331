package io.takt.streams.planner.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.takt.schemas.Cluster;
import io.takt.schemas.avro.StoredJob;
import io.takt.schemas.events.Terms;
import io.takt.schemas.internal.Tails;
import io.takt.streams.planner.rules.internal.InternalCodec;
import io.takt.streams.planner.rules.internal.StoredState;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.utils.Utils;

/** The planner's store of open jobs, as its changelog shows it. A plan lacks most of a job's terms; this has them all. */
public final class JobStore {
    public static final String NAME = "jobs";

    /** No id holds a control character. */
    public static final char SEPARATOR = '\0';

    private static final Duration POLL = Duration.ofMillis(200);

    /** An open job, with the time of its latest submit. */
    public record Entry(Terms terms, Instant submitted, boolean running) {}

    private JobStore() {}

    public static String key(String machine, String job) {
        return machine + SEPARATOR + job;
    }

    /** The open jobs of these machines by id, as last committed. None if no planner has run yet. */
    public static Map<String, Map<String, Entry>> read(Cluster cluster, Set<String> machines) {
        String topic = cluster.name("planner-" + NAME + "-changelog");
        Map<String, byte[]> latest = new TreeMap<>();
        Consumer<String, byte[]> consumer = cluster.consumer();
        try {
            List<PartitionInfo> shards = consumer.partitionsFor(topic);
            Set<TopicPartition> wanted = shards.isEmpty()
                    ? Set.of()
                    : machines.stream()
                            .map(machine -> new TopicPartition(topic, shardOf(machine, shards.size())))
                            .collect(Collectors.toSet());
            consumer.assign(wanted);
            consumer.seekToBeginning(wanted);
            Map<TopicPartition, Long> ends = consumer.endOffsets(wanted);
            while (!Tails.reached(consumer, ends)) {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                    if (machines.contains(machineOf(record.key()))) {
                        latest.compute(record.key(), (key, before) -> record.value());
                    }
                }
            }
        } catch (AuthorizationException e) {
            throw new IllegalStateException("cannot see the open jobs: this user needs the right to read " + topic, e);
        } finally {
            // It would wait for its last fetch.
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
        return byMachine(latest, machines);
    }

    private static Map<String, Map<String, Entry>> byMachine(Map<String, byte[]> stored, Set<String> machines) {
        InternalCodec<StoredJob> codec = new InternalCodec<>(StoredJob.class);
        Map<String, Map<String, Entry>> open = new LinkedHashMap<>();
        machines.forEach(machine -> open.put(machine, new LinkedHashMap<>()));
        stored.forEach((key, value) -> {
            StoredJob job = codec.decode(value);
            Instant submitted = Instant.ofEpochMilli(requireNonNullElse(job.getAt(), 0L));
            requireNonNull(open.get(machineOf(key)))
                    .put(
                            job.getJob().toString(),
                            new Entry(StoredState.terms(job), submitted, job.getStartedAt() != null));
        });
        return open;
    }

    private static String machineOf(String key) {
        return key.substring(0, key.indexOf(SEPARATOR));
    }

    /** Kafka's own rule for a keyed record, by which the inbox is partitioned. */
    public static int shardOf(String machine, int shards) {
        return Utils.toPositive(Utils.murmur2(machine.getBytes(UTF_8))) % shards;
    }
}
