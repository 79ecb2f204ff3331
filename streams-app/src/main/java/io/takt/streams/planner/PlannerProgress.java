package io.takt.streams.planner;

import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How far a planner has got. It asks the brokers, on a thread of its own, since a stuck consumer's figures stand still. */
final class PlannerProgress implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PlannerProgress.class);
    private static final long INTERVAL_MILLIS = 1000;

    private final KafkaStreams streams;
    private final String group;
    private final Admin admin;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "takt-planner-progress");
        thread.setDaemon(true);
        return thread;
    });

    private volatile Map<String, Long> polls = Map.of();
    private volatile Map<String, Long> unread = Map.of();
    private volatile long lag;
    private volatile long restored;

    @SuppressWarnings("FutureReturnValueIgnored") // A sample catches its own failure.
    PlannerProgress(Cluster cluster, KafkaStreams streams) {
        this.streams = streams;
        group = cluster.name("planner");
        admin = cluster.admin();
        timer.scheduleWithFixedDelay(this::sample, INTERVAL_MILLIS, INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Records in the partitions of active tasks that no commit covers yet. */
    long lag() {
        return lag;
    }

    /** Records read from changelogs by the present threads. */
    long restored() {
        return restored;
    }

    Map<String, Long> waits() {
        Map<String, Long> waits = new HashMap<>(polls);
        waits.putAll(unread);
        return waits;
    }

    @Override
    public void close() {
        timer.shutdownNow();
        admin.close(Duration.ZERO);
    }

    private void sample() {
        try {
            Map<String, List<Metric>> metrics = streams.metrics().values().stream()
                    .collect(Collectors.groupingBy(metric -> metric.metricName().name()));
            restored = metrics.getOrDefault("records-consumed-total", List.of()).stream()
                    .filter(metric -> restores(metric) && tag(metric, "topic").isEmpty())
                    .mapToLong(PlannerProgress::value)
                    .sum();
            Map<String, Long> before = polls;
            polls = metrics.getOrDefault("poll-total", List.of()).stream()
                    .collect(Collectors.toMap(
                            metric -> "thread " + tag(metric, "thread-id"), PlannerProgress::value, Math::max));
            boolean polling = polls.entrySet().stream().noneMatch(before.entrySet()::contains);
            sampleOffsets(polling ? metrics.getOrDefault("records-lag", List.of()) : List.of());
        } catch (ExecutionException | RuntimeException e) {
            LOG.debug("Cannot measure the lag: {}", Failures.describe(e));
            unread = Map.of();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void sampleOffsets(List<Metric> consumerLags) throws ExecutionException, InterruptedException {
        boolean running = streams.state() == KafkaStreams.State.RUNNING;
        Set<TopicPartition> active = streams.metadataForLocalThreads().stream()
                .flatMap(thread -> thread.activeTasks().stream())
                .flatMap(task -> task.topicPartitions().stream())
                // Markers and aborted records may follow the last commit for ever. Only the consumer knows of those.
                .filter(partition -> !running || consumerLags.stream().noneMatch(own -> atEnd(own, partition)))
                .collect(Collectors.toSet());
        long total = 0;
        Map<String, Long> behind = new HashMap<>();
        if (!active.isEmpty()) {
            Map<TopicPartition, Long> ends = offsets(active, OffsetSpec.latest());
            Map<TopicPartition, Long> firsts = offsets(active, OffsetSpec.earliest());
            var commits = admin.listConsumerGroupOffsets(group)
                    .partitionsToOffsetAndMetadata()
                    .get();
            for (TopicPartition partition : active) {
                OffsetAndMetadata commit = commits.get(partition);
                long position = Math.max(firsts.getOrDefault(partition, 0L), commit == null ? 0 : commit.offset());
                long left = ends.getOrDefault(partition, 0L) - position;
                if (left > 0) {
                    total += left;
                    behind.put("the reading of " + partition, position);
                }
            }
        }
        lag = total;
        unread = running ? behind : Map.of();
    }

    private Map<TopicPartition, Long> offsets(Set<TopicPartition> partitions, OffsetSpec which)
            throws ExecutionException, InterruptedException {
        var request = partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which));
        return admin
                .listOffsets(request, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                .all()
                .get()
                .entrySet()
                .stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, found -> found.getValue().offset()));
    }

    private static boolean atEnd(Metric consumerLag, TopicPartition partition) {
        return tag(consumerLag, "topic").equals(partition.topic())
                && tag(consumerLag, "partition").equals(String.valueOf(partition.partition()))
                && consumerLag.metricValue().equals(0.0);
    }

    private static boolean restores(Metric metric) {
        return tag(metric, "client-id").endsWith("restore-consumer");
    }

    private static String tag(Metric metric, String name) {
        return metric.metricName().tags().getOrDefault(name, "");
    }

    private static long value(Metric metric) {
        return ((Number) metric.metricValue()).longValue();
    }
}
