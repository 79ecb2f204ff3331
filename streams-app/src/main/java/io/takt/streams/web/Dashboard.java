package io.takt.streams.web;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Service;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.Reject;
import io.takt.schemas.events.Plans;
import io.takt.schemas.registry.RegistryUnavailableException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the schedule and reject topics for the page. So any one planner shows the machines of all planners. */
public final class Dashboard implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(Dashboard.class);
    private static final Duration POLL = Duration.ofSeconds(1);
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** Each transaction's marker takes an offset too. */
    private static final int REJECT_OFFSETS = 2 * Board.REJECTS_KEPT;

    private final Cluster cluster;
    private final Board board = new Board();
    private @Nullable Thread thread;
    private volatile boolean closing;
    private volatile @Nullable Throwable failure;

    public Dashboard(Cluster cluster) {
        this.cluster = cluster;
    }

    @Override
    public synchronized void start() {
        cluster.ensureTopics(Topic.SCHEDULES, Topic.REJECTS);
        thread = new Thread(this::run, "takt-dashboard");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public synchronized void close() {
        closing = true;
        if (thread != null) {
            thread.interrupt();
            try {
                thread.join(PATIENCE.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    Board board() {
        return board;
    }

    private void run() {
        try (Consumer<String, byte[]> consumer = cluster.follow(Topic.SCHEDULES)) {
            addRecentRejects(consumer);
            while (!closing) {
                consumer.poll(POLL).forEach(this::show);
            }
        } catch (RuntimeException e) {
            failure = closing ? null : e;
        }
    }

    private void addRecentRejects(Consumer<String, byte[]> consumer) {
        List<TopicPartition> rejects;
        try (Consumer<String, byte[]> finder = cluster.follow(Topic.REJECTS)) {
            rejects = List.copyOf(finder.assignment());
        }
        List<TopicPartition> all = new ArrayList<>(consumer.assignment());
        all.addAll(rejects);
        consumer.assign(all);
        Map<TopicPartition, Long> first = consumer.beginningOffsets(rejects);
        consumer.endOffsets(rejects)
                .forEach((partition, end) ->
                        consumer.seek(partition, Math.max(first.getOrDefault(partition, 0L), end - REJECT_OFFSETS)));
    }

    /** A record that someone else wrote to these topics must not take the page down. */
    void show(ConsumerRecord<String, byte[]> record) {
        boolean isPlan = record.topic().equals(cluster.topic(Topic.SCHEDULES));
        try {
            if (record.value() != null && isPlan) {
                board.show(Plans.read(cluster, record));
            } else if (record.value() != null) {
                board.show(cluster.decode(Reject.class, record));
            } else if (isPlan && record.key() != null) {
                board.forget(record.key());
            }
        } catch (SerializationException | InvalidInputException | RegistryUnavailableException e) {
            if (!closing) {
                LOG.warn(
                        "The page skips {}-{}@{}: {}",
                        record.topic(),
                        record.partition(),
                        record.offset(),
                        Failures.describe(e));
            }
        }
    }
}
